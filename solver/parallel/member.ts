import { loadKernels, type CompiledModule, type LoadedKernel } from '../kernels/load.ts';

/** Words of the control block, a cache line apart. */
export const ARRIVED = 0;
export const GENERATION = 16;
export const PROGRAM = 32;
export const FAILED = 48;
export const POLLS = 64;
export const CONTROL_WORDS = 80;

/** In a program, in place of a kernel's number. */
export const BARRIER = -1;
export const END = -2;
export const ACT = -3;

export interface Membership {
  memory: WebAssembly.Memory;
  modules: CompiledModule[];
  /** The position of the control block. */
  control: number;
  threads: number;
  thread: number;
}

/**
 * One thread of a team. A program is a table with each thread's start, and from there pairs of
 * kernel number and parameter record, or of ACT and the number of one of its `acts`, with BARRIER
 * between phases and END after the last.
 */
export class Member {
  readonly acts: (() => void)[] = [];
  private readonly setup: Membership;
  private readonly kernels: LoadedKernel[];
  private readonly control: Int32Array;
  private words: Int32Array;

  private constructor(setup: Membership, kernels: LoadedKernel[]) {
    this.setup = setup;
    this.kernels = kernels;
    this.words = new Int32Array(setup.memory.buffer);
    this.control = this.words.subarray(setup.control, setup.control + CONTROL_WORDS);
  }

  static async join(setup: Membership): Promise<Member> {
    return new Member(setup, await loadKernels(setup.modules, setup.memory));
  }

  /** Waits for the team, then runs this thread's part of the program that the control block names. */
  runProgram(): void {
    try {
      this.meet();
      this.execute(Atomics.load(this.control, PROGRAM));
      this.meet();
    } catch (error) {
      Atomics.store(this.control, FAILED, 1);
      this.release();
      throw error;
    }
  }

  private execute(program: number): void {
    const { memory, thread } = this.setup;
    if (this.words.buffer !== memory.buffer) this.words = new Int32Array(memory.buffer);
    const { words, kernels } = this;
    for (let at = words[program + thread]; words[at] !== END;) {
      const kernel = words[at++];
      if (kernel === BARRIER) this.meet();
      else if (kernel === ACT) this.acts[words[at++]]();
      else kernels[kernel](words[at++]);
    }
  }

  private release(): void {
    Atomics.add(this.control, GENERATION, 1);
    Atomics.notify(this.control, GENERATION);
  }

  private meet(): void {
    const { control } = this;
    const generation = Atomics.load(control, GENERATION);
    if (Atomics.add(control, ARRIVED, 1) === this.setup.threads - 1) {
      Atomics.store(control, ARRIVED, 0);
      this.release();
    }
    let polls = 0;
    while (Atomics.load(control, GENERATION) === generation && !Atomics.load(control, FAILED)) {
      if (++polls > Atomics.load(control, POLLS)) Atomics.wait(control, GENERATION, generation);
    }
    if (Atomics.load(control, FAILED)) throw new Error('A solver thread failed');
  }
}
