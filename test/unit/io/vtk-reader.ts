import { spawnSync } from 'node:child_process';
import { expect } from 'vitest';

/** VTK's own readers, which are ParaView's. They integrate each file's fields over its cells. */
const READER = `
import json, sys
from vtkmodules.vtkIOXML import vtkXMLPolyDataReader, vtkXMLUnstructuredGridReader
from vtkmodules.vtkFiltersParallel import vtkIntegrateAttributes
def integrals(path):
    reader = vtkXMLPolyDataReader() if path.endswith('.vtp') else vtkXMLUnstructuredGridReader()
    reader.SetFileName(path)
    sums = vtkIntegrateAttributes()
    sums.SetInputConnection(reader.GetOutputPort())
    sums.Update()
    data = sums.GetOutput().GetPointData()
    return {data.GetArrayName(i): data.GetArray(i).GetTuple(0) for i in range(data.GetNumberOfArrays())}
print(json.dumps([integrals(path) for path in sys.argv[1:]]))
`;

export const python = ['python3', '/usr/bin/python3'].find(
  (name) => spawnSync(name, ['-c', 'import vtkmodules']).status === 0,
);

export function integralsOf(paths) {
  const { stdout, stderr } = spawnSync(python, ['-c', READER, ...paths], { encoding: 'utf8' });
  expect(stderr).toBe('');
  return JSON.parse(stdout);
}
