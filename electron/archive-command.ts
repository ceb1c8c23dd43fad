// `cutwater pack` and `cutwater unpack`: the window's Export and Import.
import { Command } from 'commander';
import { createWriteStream, existsSync, mkdirSync, rmSync } from 'node:fs';
import { basename, parse, resolve } from 'node:path';
import { EXIT, print, type Options } from '../solver/cli/output.ts';
import { unusedPath } from '../solver/io/run-folder.ts';
import { ARCHIVE_ENDING } from './backend/archive/limits.ts';
import { readArchive } from './backend/archive/read.ts';
import { writeArchive } from './backend/archive/write.ts';
import { claimCopies, expectProject } from './backend/project/contents.ts';
import { ProjectError } from './backend/project/project-error.ts';
import { openProject } from './backend/project/project.ts';

/** Nothing is replaced, and a failure leaves nothing. */
async function create<Result>(path: string, make: () => Promise<Result>): Promise<Result> {
  if (existsSync(path)) throw new ProjectError(`${path} exists already.`);
  try {
    return await make();
  } catch (error) {
    if (existsSync(path)) rmSync(path, { recursive: true });
    throw error;
  }
}

async function pack(folder: string, options: Options): Promise<void> {
  const project = openProject(expectProject(resolve(folder)));
  const archive = options.out ?? unusedPath(basename(project.folder), ARCHIVE_ENDING);
  const write = (): Promise<void> => writeArchive(project, () => createWriteStream(archive));
  await create(archive, write).finally(project.close);
  print(options, { archive }, `Wrote ${archive}`);
}

async function unpack(archive: string, options: Options): Promise<void> {
  const stem = parse(archive).name;
  const folder = options.out ?? unusedPath(stem);
  const name = await create(folder, async () => {
    mkdirSync(folder, { recursive: true });
    const found = await readArchive(archive, folder, stem);
    await claimCopies(folder);
    return found;
  });
  print(options, { name, folder }, `Unpacked the project “${name}” into ${folder}`);
}

const program = new Command('cutwater').exitOverride((error) =>
  process.exit(error.exitCode === 0 ? 0 : EXIT.badInput),
);

program
  .command('pack')
  .description('write a project as one archive')
  .argument('<project>', 'the folder of a project that is not open')
  .option('--out <file>', `the archive (default: the folder's name with ${ARCHIVE_ENDING})`)
  .option('--json', 'print one JSON value and nothing else')
  .action(pack);

program
  .command('unpack')
  .description('check an archive, and make a project folder of it')
  .argument('<archive>', 'from pack or Export, or a zipped project folder')
  .option('--out <dir>', "a new folder (default: the archive's name)")
  .option('--json', 'print one JSON value and nothing else')
  .action(unpack);

await program.parseAsync().catch((error: NodeJS.ErrnoException) => {
  if (!(error instanceof ProjectError) && !error.syscall) throw error;
  const [path] = program.commands.flatMap(({ args }) => args);
  console.error(error.message.includes(path) ? error.message : `${path}: ${error.message}`);
  process.exitCode = EXIT.badInput;
});
