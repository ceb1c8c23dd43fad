import { ProjectError } from './project-error.ts';

export const LONGEST_NAME = 200;
const LONGEST_NOTES = 100_000;

export function checkedName(typed: string): string {
  const name = typed.replace(/[\s\p{Cc}]+/gu, ' ').trim();
  if (name === '') throw new ProjectError('The name is empty.');
  if (name.length <= LONGEST_NAME) return name;
  throw new ProjectError(`A name may have at most ${LONGEST_NAME} characters.`);
}

export function checkedNotes(notes: string): string {
  if (notes.length <= LONGEST_NOTES) return notes;
  throw new ProjectError(
    `Notes may have at most ${LONGEST_NOTES.toLocaleString('en')} characters.`,
  );
}
