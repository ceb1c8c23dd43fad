export const DATABASE = 'project.db';
export const LOCK = 'project.lock';
/** Lists the copied files, since a project may have been made among the user's own. */
export const LEDGER = 'project.files';
