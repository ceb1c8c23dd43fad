import type { TRPCError } from '@trpc/server';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { ProjectError } from '../project/project-error.ts';

const MAX_BODY_BYTES = 8 * 2 ** 20;

interface CallOptions {
  req: IncomingMessage;
  res: ServerResponse;
  path: string;
  maxBodySize: number;
  responseMeta(outcome: { errors: TRPCError[] }): { status?: number };
}

/** For tRPC, to answer `/api/NAME`. */
export const callOptions = (url: URL, req: IncomingMessage, res: ServerResponse): CallOptions => ({
  req,
  res,
  path: url.pathname.slice('/api/'.length),
  maxBodySize: MAX_BODY_BYTES,
  // The caller still gets the error, but a browser does not log the refusal as a fault of the page.
  responseMeta: ({ errors }) => (errors[0]?.cause instanceof ProjectError ? { status: 200 } : {}),
});
