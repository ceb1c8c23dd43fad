import { spawnSync } from 'node:child_process';
import { refuse } from '../errors/input-error.ts';
import { compileC } from '../kernels/backend.ts';
import { cachedFile } from '../kernels/cache.ts';
import type { Transport } from './ranks.ts';

/** MPI's handles and constants differ between its libraries, so only plain numbers cross this. */
const SHIM = `
#include <mpi.h>
#include <sched.h>
#include <stdlib.h>
#include <unistd.h>

static MPI_Request *requests;
static int pending, room;

static MPI_Request *next(void) {
  if (pending == room) requests = realloc(requests, (room += 64) * sizeof *requests);
  return &requests[pending++];
}

void cw_start(int *place) {
  int level;
  MPI_Init_thread(NULL, NULL, MPI_THREAD_FUNNELED, &level);
  MPI_Comm_rank(MPI_COMM_WORLD, &place[0]);
  MPI_Comm_size(MPI_COMM_WORLD, &place[1]);
}

void cw_post(int sends, char *start, int runs, int length, int stride, int peer) {
  MPI_Datatype type = MPI_BYTE;
  if (runs != 1) {
    MPI_Type_vector(runs, length, stride, MPI_BYTE, &type);
    MPI_Type_commit(&type);
    length = 1;
  }
  if (sends) MPI_Isend(start, length, type, peer, 0, MPI_COMM_WORLD, next());
  else MPI_Irecv(start, length, type, peer, 0, MPI_COMM_WORLD, next());
  if (runs != 1) MPI_Type_free(&type);
}

int cw_poll(void) {
  int done;
  MPI_Testall(pending, requests, &done, MPI_STATUSES_IGNORE);
  if (done) pending = 0;
  return done;
}

/* Where ranks outnumber the cores, spinning would hold up the one that is waited for. */
void cw_wait(void) {
  for (long polls = 0; !cw_poll(); polls++) {
    if (polls > 20000) usleep(50);
    else if (polls > 200) sched_yield();
  }
}

void cw_gather(char *own, int length, char *all, int *lengths, int *starts) {
  MPI_Iallgatherv(own, length, MPI_BYTE, all, lengths, starts, MPI_BYTE, MPI_COMM_WORLD, next());
  cw_wait();
}

void cw_end(void) { MPI_Finalize(); }
void cw_abort(int status) { MPI_Abort(MPI_COMM_WORLD, status); }
`;

export const INSTALL_MPI =
  'Install Open MPI or MPICH with its compiler wrapper (on Debian: openmpi-bin and libopenmpi-dev), or run on one rank, which needs neither';

/** The path of the library through which this MPI is called. `MPICC` names its compiler wrapper. */
export async function buildShim(): Promise<string> {
  const compiler = process.env.MPICC || 'mpicc';
  // The header, as the compiler reads it, tells one library and version from another.
  const header = spawnSync(compiler, ['-E', '-dD', '-x', 'c', '-'], {
    input: '#include <mpi.h>\n',
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  if (header.status !== 0)
    refuse('--ranks', `needs MPI, and ${compiler} does not answer. ${INSTALL_MPI}`);
  // A wrapper adds its libraries after the source, and they must not be read as C.
  const flags = ['-O1', '-fPIC', '-shared', '-x', 'c', '-', '-x', 'none'];
  return cachedFile(header.stdout + SHIM, '.so', (path) =>
    compileC(compiler, flags, SHIM, path).catch(({ message }: Error) =>
      refuse('--ranks', `${message}. ${INSTALL_MPI}`),
    ),
  );
}

/** Starts MPI in this process. */
export async function startMpi(): Promise<Transport> {
  const { default: koffi } = await import('koffi');
  // Open MPI's plug-ins look for its symbols in the whole process.
  const library = koffi.load(await buildShim(), { global: true });
  const place = new Int32Array(2);
  library.func('void cw_start(void *)')(place);
  const post = library.func('void cw_post(int, void *, int, int, int, int)');
  return {
    rank: place[0],
    count: place[1],
    post: (way, peer, { bytes, runs = 1, length = bytes.byteLength, stride = length }) =>
      void post(Number(way === 'send'), bytes, runs, length, stride, peer),
    poll: library.func('int cw_poll()'),
    wait: library.func('void cw_wait()'),
    gather: library.func('void cw_gather(void *, int, void *, void *, void *)'),
    end: library.func('void cw_end()'),
    abort: library.func('void cw_abort(int)'),
  };
}
