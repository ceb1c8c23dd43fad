import { spawnSync } from 'node:child_process';
import { expect } from 'vitest';

/**
 * VTK's own readers, which are ParaView's. They integrate each file's fields over its cells. VTK
 * has no reader of PVD, so Python's XML parser lists its members, and Python opens a zip of those.
 */
const READER = `
import json, os, sys, zipfile
from xml.etree import ElementTree
from vtkmodules.vtkIOXML import vtkXMLPolyDataReader, vtkXMLUnstructuredGridReader
from vtkmodules.vtkFiltersParallel import vtkIntegrateAttributes
def integrals(path):
    reader = vtkXMLPolyDataReader() if path.endswith('.vtp') else vtkXMLUnstructuredGridReader()
    reader.SetFileName(path)
    sums = vtkIntegrateAttributes()
    sums.SetInputConnection(reader.GetOutputPort())
    sums.Update()
    output = sums.GetOutput()
    found = {data.GetArrayName(i): data.GetArray(i).GetTuple(0)
        for data in (output.GetCellData(), output.GetPointData()) for i in range(data.GetNumberOfArrays())}
    size = sum(found.pop(name, [0])[0] for name in ('Length', 'Area', 'Volume'))
    return dict(found, size=size)
def read(path):
    if path.endswith('.zip'):
        archive = zipfile.ZipFile(path)
        archive.extractall(path + '.files')
        return {name: read(os.path.join(path + '.files', name)) for name in archive.namelist() if name.endswith('.pvd')}
    if not path.endswith('.pvd'):
        return integrals(path)
    root = ElementTree.parse(path).getroot()
    assert root.get('type') == 'Collection'
    return [dict(integrals(os.path.join(os.path.dirname(path), member.get('file'))), time=float(member.get('timestep')))
        for member in root.findall('Collection/DataSet')]
print(json.dumps([read(path) for path in sys.argv[1:]]))
`;

export const python = ['python3', '/usr/bin/python3'].find(
  (name) => spawnSync(name, ['-c', 'import vtkmodules']).status === 0,
);

/** For a VTU or VTP: its `size` and the integral of each array. For a PVD, a list of those with their `time`. */
export function integralsOf(paths) {
  const { stdout, stderr } = spawnSync(python, ['-c', READER, ...paths], { encoding: 'utf8' });
  expect(stderr).toBe('');
  return JSON.parse(stdout);
}
