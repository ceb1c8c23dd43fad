import { mkdirSync, renameSync } from 'node:fs';
import { dirname } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { canResume, hasVerdict } from '../../../solver/display/run-states.ts';
import { combinations, valueText, type Variation } from '../../../solver/display/sweep.ts';
import type { Project } from '../project/project.ts';
import type { Run } from '../project/runs.ts';
import type { Study } from '../project/studies.ts';
import { isSameCase } from '../runs/run-text.ts';
import type { Adopted } from './adopt.ts';
import type { Member } from './member.ts';

/** What an import came to. */
export interface Receipt {
  caseId: number;
  studyId?: number;
  /** The ids of the runs that are new, and of those that the project had already. */
  added: number[];
  known: number[];
  notes: string[];
}

/** By point, the runs of the project that members are copies of. */
type Known = Map<number, Run>;

function knownRuns({ runs, cases, fingerprints }: Project, members: Member[]): Known {
  const all = runs.list().filter(({ caseId }) => cases.find(caseId));
  const known: Known = new Map();
  for (const { point, fingerprint, summary } of members) {
    const id = fingerprints.find(fingerprint);
    const run = all.find(
      (run) => run.id === id || (summary && isDeepStrictEqual(run.summary, summary)),
    );
    if (run) known.set(point, run);
  }
  return known;
}

function caseFor({ cases }: Project, { caseId, name, text }: Adopted, known: Known): number {
  return (
    caseId ??
    [...known.values()][0]?.caseId ??
    (cases.list().find((stored) => isSameCase(stored.text, text)) ?? cases.add(name, text)).id
  );
}

const runAt = ({ runs }: Project, { runIds }: Study, point: number): Run | undefined =>
  runs.find(runIds[point] ?? 0);

/** The study that has some of these runs already, or else one of the same inputs that lacks them all. */
function studyFor(project: Project, caseId: number, delivery: Adopted, known: Known): Study {
  const { studies, cases } = project;
  const { text, variations, members } = delivery;
  const gist = (of: Variation[]): unknown => of.map(({ key, values }) => [key, values]);
  const alike = studies
    .list()
    .filter((study) => isDeepStrictEqual(gist(study.variations), gist(variations)));
  const lacks = (study: Study, { point }: Member): boolean => {
    const run = runAt(project, study, point);
    return !run || !hasVerdict(run);
  };
  const found =
    alike.find(({ runIds }) => [...known].some(([point, { id }]) => runIds[point] === id)) ??
    alike.find(
      (study) =>
        study.caseId === caseId &&
        isSameCase(study.text, text) &&
        members.every((member) => lacks(study, member)),
    );
  if (found) return found;
  const plan = {
    variations: variations.map((variation) => ({
      ...variation,
      typed: variation.typed ?? variation.values.map(valueText).join(', '),
    })),
    kinds: [],
  };
  const now = cases.find(caseId)?.text ?? text;
  const kept = isSameCase(now, text) ? now : text;
  const id = studies.add(caseId, kept, plan);
  return { ...plan, id, caseId, text: kept, state: 'stopped', runIds: {} };
}

function addRun(project: Project, caseId: number, member: Member): number {
  const { runs, history, fingerprints, runFolder } = project;
  const { text, conditions, summary } = member;
  return project.transact(() => {
    const id = runs.add(caseId, text, conditions);
    runs.record(id, { state: summary?.status ?? 'interrupted', summary });
    history.replace(id, member.history);
    fingerprints.add(member.fingerprint, id);
    mkdirSync(dirname(runFolder(id)), { recursive: true });
    renameSync(member.folder, runFolder(id));
    return id;
  });
}

/** Whether run `id` has come further than the one that a point has. */
function supersedes({ runs, history }: Project, id: number, held?: Run): boolean {
  if (!held) return true;
  if (!canResume(held) && held.state !== 'failed') return false;
  const run = runs.find(id);
  return (run !== undefined && hasVerdict(run)) || history.count(id) >= history.count(held.id);
}

function settleState(project: Project, id: number): void {
  const study = project.studies.find(id);
  if (!study || study.state === 'running') return;
  const runs = combinations(study.variations).map((_, point) => runAt(project, study, point));
  project.studies.record(id, runs.every((run) => run && hasVerdict(run)) ? 'finished' : 'stopped');
}

/**
 * Makes runs of a delivery's members, and a study of a sweep. No run is replaced. It never yields,
 * so that two imports of one delivery cannot both find it new.
 */
export function enter(project: Project, delivery: Adopted): Receipt {
  const known = knownRuns(project, delivery.members);
  const wanted = caseFor(project, delivery, known);
  const study =
    delivery.variations.length > 0 ? studyFor(project, wanted, delivery, known) : undefined;
  const caseId = study?.caseId ?? wanted;
  const [added, notes] = [[] as number[], [...delivery.notes]];
  for (const member of delivery.members) {
    const { point } = member;
    const id = known.get(point)?.id ?? addRun(project, caseId, member);
    if (!known.has(point)) added.push(id);
    if (!study) continue;
    const held = runAt(project, study, point);
    if (supersedes(project, id, held)) project.studies.link(study.id, point, id);
    else if (!known.has(point))
      notes.push(`Point ${point + 1} keeps run ${held?.id}. The imported one is run ${id}.`);
  }
  if (study) settleState(project, study.id);
  const knownIds = [...known.values()].map(({ id }) => id);
  return { caseId, studyId: study?.id, added, known: knownIds, notes };
}
