import { parentPort } from 'node:worker_threads';
import { buildGeometry, type Geometry } from '../../../solver/geometry/bodies.ts';
import { surveyCase } from '../../../solver/run/case-survey.ts';
import { issuesWithin, parseProjectCase } from '../case-check.ts';
import type { SurveyOrder, SurveyReply } from './surveyor.ts';

let last: { key: string; geometry: Geometry } | undefined;

/** Most edits leave the bodies as they were. Only a vessel depends on the domain. */
const build: typeof buildGeometry = (bodies, domain) => {
  const hasVessel = bodies.some(({ fluid }) => fluid === 'inside');
  const key = JSON.stringify([bodies, hasVessel && domain]);
  if (last?.key !== key) last = { key, geometry: buildGeometry(bodies, domain) };
  return last.geometry;
};

function fulfil({ text, projectFolder, withCells }: SurveyOrder): SurveyReply {
  try {
    const input = parseProjectCase(text, projectFolder);
    const { refusals, ...survey } = surveyCase(input, withCells, build);
    return { survey, refusals };
  } catch (error) {
    return { refusals: issuesWithin(projectFolder, error) };
  }
}

parentPort?.on('message', (order: SurveyOrder) => parentPort?.postMessage(fulfil(order)));
