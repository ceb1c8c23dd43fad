import { once } from 'node:events';
import { extname } from 'node:path';
import { Worker } from 'node:worker_threads';
import type { Arena, Shared } from '../kernels/arena.ts';
import type { Backend } from '../kernels/backend.ts';
import type { Kernel } from '../kernels/program.ts';
import { range } from '../numerics/arrays.ts';
import {
  ACT,
  BARRIER,
  CONTROL_WORDS,
  END,
  Member,
  POLLS,
  PROGRAM,
  type Membership,
} from './member.ts';
import { Patience } from './patience.ts';

export interface Call {
  thread: number;
  kernel: Kernel;
  parameters: Record<string, number>;
}

/** Work that is no kernel, such as sending a message. The first thread does it. */
export interface Act {
  thread: 0;
  act(): void;
}

export const act = (work: () => void): Act => ({ thread: 0, act: work });

/** Each thread makes its calls in order. A phase starts when all have ended the one before. */
export type Phase = (Call | Act)[];

export const kernelsIn = (phases: readonly Phase[]): Kernel[] => [
  ...new Set(phases.flat().flatMap((call) => ('kernel' in call ? call.kernel : []))),
];

/** The position of a program in the shared memory. */
export type Program = number;

/** The calling thread and its workers, running programs of compiled kernels over one memory. */
export class Team {
  private readonly arena: Arena;
  private readonly kernels: Kernel[];
  private readonly control: Shared<Int32Array>;
  private readonly leader: Member;
  private readonly workers: Worker[];
  private patience?: Patience;

  private constructor(
    arena: Arena,
    kernels: Kernel[],
    control: Shared<Int32Array>,
    leader: Member,
    workers: Worker[],
  ) {
    this.arena = arena;
    this.kernels = kernels;
    this.control = control;
    this.leader = leader;
    this.workers = workers;
  }

  /** Each group of kernels is compiled and cached as one file. */
  static async start(
    arena: Arena,
    backend: Backend,
    groups: Kernel[][],
    threads: number,
  ): Promise<Team> {
    const modules = await Promise.all(groups.map((group) => backend.compile(group)));
    const control = arena.integers(CONTROL_WORDS);
    const setup: Membership = {
      memory: arena.memory,
      modules,
      control: control.position,
      threads,
      thread: 0,
    };
    const leader = await Member.join(setup);
    const script = new URL(`./worker${extname(import.meta.url)}`, import.meta.url);
    const workers = range(threads - 1).map(
      (i) => new Worker(script, { workerData: { ...setup, thread: i + 1 }, execArgv: [] }),
    );
    const team = new Team(arena, groups.flat(), control, leader, workers);
    try {
      await Promise.all(workers.map((worker) => once(worker, 'message')));
    } catch (error) {
      await team.close();
      throw error;
    }
    return team;
  }

  record(phases: readonly Phase[]): Program {
    const starts = range(this.workers.length + 1).map((thread) => {
      const words = phases.flatMap((phase, index) => [
        ...phase.filter((call) => call.thread === thread).flatMap((call) => this.encode(call)),
        index < phases.length - 1 ? BARRIER : END,
      ]);
      return this.arena.integers(words).position;
    });
    return this.arena.integers(starts).position;
  }

  run(program: Program): void {
    this.patience ??= new Patience(this.workers.length + 1);
    this.patience.review();
    Atomics.store(this.control.values, POLLS, this.patience.polls);
    Atomics.store(this.control.values, PROGRAM, program);
    this.leader.runProgram();
  }

  async close(): Promise<void> {
    await Promise.all(this.workers.map((worker) => worker.terminate()));
  }

  private encode(call: Call | Act): number[] {
    if ('act' in call) return [ACT, this.leader.acts.push(call.act) - 1];
    const { kernel, parameters } = call;
    const record = kernel.parameters.map((name) => {
      if (!(name in parameters)) throw new Error(`Kernel ${kernel.name} was not given ${name}`);
      return parameters[name];
    });
    return [this.kernels.indexOf(kernel), this.arena.integers(record).position];
  }
}
