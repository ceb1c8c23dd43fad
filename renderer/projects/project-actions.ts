import {
  Copy,
  Download,
  FolderOpen,
  FolderPlus,
  NotebookPen,
  Pencil,
  Trash2,
  Upload,
} from '@lucide/vue';
import { chooseFiles } from '../cases/choose-files.ts';
import { useFileStore } from '../stores/files.ts';
import { useLibraryStore, type NamedProject } from '../stores/library.ts';
import type { MenuEntry } from './menu-entry.ts';

/** What can be done to one project. */
export function actionsOn(project: NamedProject): MenuEntry[] {
  const projects = useLibraryStore();
  return [
    { label: 'Rename…', icon: Pencil, act: () => (projects.dialog = { kind: 'name', project }) },
    {
      label: 'Notes…',
      icon: NotebookPen,
      act: () => (projects.dialog = { kind: 'notes', project }),
    },
    { label: 'Duplicate', icon: Copy, act: () => projects.duplicate(project) },
    { label: 'Export archive', icon: Download, act: () => projects.download(project) },
    { label: 'Delete', icon: Trash2, act: () => projects.remove(project) },
  ];
}

/** The ways to come by another project. */
export function waysToProjects(): MenuEntry[] {
  const [projects, files] = [useLibraryStore(), useFileStore()];
  return [
    { label: 'New project…', icon: FolderPlus, act: () => (projects.dialog = { kind: 'new' }) },
    { label: 'Open project…', icon: FolderOpen, act: () => (projects.dialog = { kind: 'open' }) },
    { label: 'Import archive…', icon: Upload, act: () => chooseFiles(files.importArchives) },
  ];
}
