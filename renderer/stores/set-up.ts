import { defineStore } from 'pinia';
import { computed, nextTick, shallowReactive, watch } from 'vue';
import type { SurveyReply } from '../../electron/backend/set-up/surveyor.ts';
import type { BodyReport, InputIssue, MeshReport } from '../../solver/index.ts';
import type { Doubt } from '../../solver/run/model-doubts.ts';
import type { StreamFacts } from '../../solver/run/stream-facts.ts';
import { backend } from '../api/client.ts';
import { oneAtATime } from '../api/one-at-a-time.ts';
import { countAt, readField } from '../set-up/case-document.ts';
import type { SetUpNode } from '../set-up/nodes.ts';
import { sheetOf } from '../set-up/sheet.ts';
import { useCaseStore } from './cases.ts';
import { useProjectStore } from './project.ts';

/** What has last been found of a case. It stands until its successor has come. */
interface Findings extends Partial<SurveyReply> {
  /** The text that was surveyed. */
  text?: string;
  withCells?: boolean;
  /** Whether that gave no survey, so that an earlier one stands. */
  isRefused?: boolean;
  derived?: StreamFacts;
  bodies?: BodyReport[];
  /** Of the text that was meshed. */
  mesh?: { text: string; report?: MeshReport; refusals: InputIssue[] };
}

/** The selected case as its set-up shows it: its chosen node, and what the solver makes of it. */
export const useSetUpStore = defineStore('set-up', () => {
  const project = useProjectStore();
  const cases = useCaseStore();
  const byCase = shallowReactive(new Map<number, Findings>());

  const findings = computed(() => byCase.get(cases.selected?.id ?? -1) ?? {});
  const isValid = computed(() => cases.selected?.issues.length === 0);
  const sheet = computed(() => {
    const { survey, derived, bodies, isRefused } = findings.value;
    const { draft = '', dimension } = cases.selected ?? {};
    return sheetOf(draft, {
      dimension,
      survey,
      derived,
      bodies,
      isOvertaken: !isValid.value || isRefused,
    });
  });
  const node = computed((): SetUpNode => {
    const { subject, body } = project.view.setUp;
    const last = countAt(sheet.value.text, ['bodies']) - 1;
    if (subject === 'bodies' && last < 0) return { subject: 'geometry', body: 0 };
    return { subject, body: Math.max(0, Math.min(body, last)) };
  });

  const mesh = computed(() => {
    const found = findings.value.mesh;
    return found?.text === cases.selected?.text ? found : undefined;
  });
  const issues = computed((): InputIssue[] => {
    if (!isValid.value) return cases.selected?.issues ?? [];
    const { refusals = [] } = findings.value;
    return refusals.length > 0 ? refusals : (mesh.value?.refusals ?? []);
  });
  const doubts = computed((): Doubt[] => {
    const { survey, bodies = [] } = findings.value;
    if (sheet.value.isOvertaken) return [];
    const written = readField(sheet.value.text, ['equations']);
    const early = (survey?.doubts ?? []).filter(({ equations }) => equations !== written);
    // The wrong model may be why a mesh is too large.
    if (issues.value.length > 0) return early.filter(({ equations }) => equations);
    const shown = [
      ...early.map(({ message }) => message),
      ...bodies.flatMap(({ file }) => file?.warnings ?? []),
    ];
    const ofMesh = (mesh.value?.report?.warnings ?? [])
      .filter((message) => !shown.some((other) => message.endsWith(other)))
      .map((message) => ({ key: 'mesh', message }));
    return [...early, ...ofMesh];
  });

  function learn(caseId: number, found: Findings): void {
    byCase.set(caseId, { ...byCase.get(caseId), ...found });
  }

  /**
   * Cells may take seconds, so the numbers that need none come first. A 3D case gets its cells only
   * where their defaults are on show.
   */
  const wanted = computed(() => {
    if (!cases.selected || !isValid.value || project.view.workspace !== 'set-up') return undefined;
    const { id, text, dimension } = cases.selected;
    const isNext = dimension !== 3 && findings.value.text === text && !findings.value.isRefused;
    return { id, text, withCells: isNext || ['mesh', 'method'].includes(node.value.subject) };
  });

  const refresh = oneAtATime(async () => {
    if (!wanted.value) return;
    const { id, text, withCells } = wanted.value;
    const known = byCase.get(id);
    if (known?.text === text && (known.withCells || !withCells)) return;
    const { survey, refusals } = await backend.setUp.survey.mutate({ text, withCells });
    learn(id, { text, withCells, refusals, survey: survey ?? known?.survey, isRefused: !survey });
  });
  watch(wanted, refresh, { immediate: true });

  const isSurveying = computed(() =>
    Boolean(wanted.value && wanted.value.text !== findings.value.text),
  );

  /** The numbers of the stream do not wait for the geometry. */
  const usualLength = computed(() => findings.value.survey?.settings.reference.length);
  const derive = oneAtATime(async () => {
    if (!wanted.value) return;
    const { id, text } = wanted.value;
    learn(id, { derived: await backend.setUp.stream.mutate({ text, length: usualLength.value }) });
  });
  watch([() => wanted.value?.id, () => wanted.value?.text, usualLength], derive, {
    immediate: true,
  });

  /** Resolves once the survey is that of the draft, for an edit that builds on it. */
  async function catchUp(): Promise<void> {
    await cases.save();
    if (isSurveying.value) await refresh();
    await derive();
    await nextTick();
  }

  function choose(chosen: SetUpNode): void {
    const body = chosen.subject === 'bodies' ? chosen.body : node.value.body;
    Object.assign(project.view.setUp, { subject: chosen.subject, body });
  }

  return { sheet, node, isSurveying, mesh, issues, doubts, learn, catchUp, choose };
});
