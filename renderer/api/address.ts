/** Names the project that this page is about. The start page has none. */
export const projectKey = /^\/p\/(\w+)\//.exec(globalThis.location?.pathname)?.[1];

/** The address of a route of the open project, such as `pictures/mesh/1`, or of another project. */
export const projectUrl = (path: string, key = projectKey): string => `/p/${key}/${path}`;
