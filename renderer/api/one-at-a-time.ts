/** Makes calls of `task` wait their turn, so that replies cannot overtake one another. */
export function oneAtATime(task: () => Promise<void>): () => Promise<void> {
  let last = Promise.resolve();
  return () => (last = last.then(task, task));
}
