/** Copies a file into the project, and returns the path that a case gives for it. */
export async function uploadMesh(file: File): Promise<string> {
  const address = `/meshes?${new URLSearchParams({ name: file.name })}`;
  const response = await fetch(address, { method: 'POST', body: file });
  const text = await response.text();
  if (!response.ok) throw new Error(text);
  return text;
}
