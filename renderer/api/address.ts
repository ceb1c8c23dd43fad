/** The address of a route of the open project, such as `pictures/mesh/1`. */
export const projectUrl = (path: string): string => `/${path}`;
