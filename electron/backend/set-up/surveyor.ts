import { Worker } from 'node:worker_threads';
import type { InputIssue } from '../../../solver/index.ts';
import type { CaseSurvey } from '../../../solver/run/case-survey.ts';

export interface SurveyOrder {
  text: string;
  projectFolder: string;
  withCells: boolean;
}

export type Survey = Omit<CaseSurvey, 'refusals'>;

export interface SurveyReply {
  /** Absent where the case is invalid, or its bodies cannot be built. */
  survey?: Survey;
  refusals: InputIssue[];
}

const IDLE_MS = 300_000;

/** Surveys cases off the event loop, in a thread that keeps their geometry while it is in use. */
export class Surveyor {
  private worker?: Worker;
  private expiry?: NodeJS.Timeout;
  private readonly waiting: PromiseWithResolvers<SurveyReply>[] = [];

  survey(order: SurveyOrder): Promise<SurveyReply> {
    const answer = Promise.withResolvers<SurveyReply>();
    this.waiting.push(answer);
    clearTimeout(this.expiry);
    (this.worker ??= this.start()).postMessage(order);
    return answer.promise;
  }

  private start(): Worker {
    const worker = new Worker(new URL('survey-worker.ts', import.meta.url), { execArgv: [] });
    worker.on('message', (reply: SurveyReply) => {
      this.waiting.shift()?.resolve(reply);
      if (this.waiting.length === 0) this.expiry = setTimeout(() => this.end(), IDLE_MS).unref();
    });
    worker.on('error', (error: Error) => {
      const refusals = [{ key: '', message: `could not be examined: ${error.message}` }];
      for (const { resolve } of this.waiting.splice(0)) resolve({ refusals });
      this.end();
    });
    // It holds nothing that must be finished, and so never keeps the backend from quitting.
    worker.unref();
    return worker;
  }

  private end(): void {
    void this.worker?.terminate();
    this.worker = undefined;
  }
}
