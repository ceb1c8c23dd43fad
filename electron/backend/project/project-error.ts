/** A folder cannot serve as a project. The message is for the user. */
export class ProjectError extends Error {}
