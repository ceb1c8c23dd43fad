const plain = (text: string): string => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();

const wordsOf = (query: string): string[] => plain(query).split(/\s+/).filter(Boolean);

/** Whether each word of the query is somewhere in the texts, whatever its case and accents. */
export function matches(query: string, ...texts: string[]): boolean {
  const words = wordsOf(query);
  const all = words.length > 0 ? plain(texts.join('\n')) : '';
  return words.every((word) => all.includes(word));
}

/** The first line with a word of the query that the name lacks, to show why something was found. */
export function reasonFor(query: string, name: string, ...texts: string[]): string | undefined {
  const word = wordsOf(query).find((each) => !plain(name).includes(each));
  return (
    word && texts.flatMap((text) => text.split('\n')).find((line) => plain(line).includes(word))
  );
}
