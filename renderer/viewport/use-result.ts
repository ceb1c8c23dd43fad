import { computed, ref, shallowReactive, watch, type Ref } from 'vue';
import type { Run } from '../../electron/backend/project/runs.ts';
import { joinRanges, robustRange, widened, type Range } from '../../solver/display/colouring.ts';
import { fieldLook, type FieldLook } from '../../solver/display/fields.ts';
import type { Picture } from '../../solver/index.ts';
import type { Snapshot } from '../../solver/io/snapshots.ts';
import { useProjectStore } from '../stores/project.ts';
import { useRunStore } from '../stores/runs.ts';
import { fieldOf, isoFieldOf, resultViews, type Asked, type ResultViews } from './result-views.ts';
import { useLiveStep } from './use-live-step.ts';
import { isSame, useViews, type Answered, type PictureSource } from './use-picture.ts';

export type ShownResult = Answered<{
  source: PictureSource;
  views: ResultViews;
  field: string;
  stream: Run['conditions'];
  /** Of a live frame, its step. */
  edition?: number;
}>;

export interface Result {
  run: Readonly<Ref<Run | undefined>>;
  /** Whether it has a solution to show: a stored one, or a live one. */
  hasField: Readonly<Ref<boolean>>;
  /** A picture of nothing, which tells the extent and the quantities of the run. */
  about: Readonly<Ref<Picture | undefined>>;
  snapshots: Readonly<Ref<Snapshot[]>>;
  shown: Readonly<Ref<ShownResult | undefined>>;
  /** The values that the field of the iso-surface takes. */
  isoRange: Readonly<Ref<Range | undefined>>;
  /** Whether `shown` is still of another run, and whether anything is still to come. */
  isLoading: Readonly<Ref<boolean>>;
  isBusy: Readonly<Ref<boolean>>;
  error: Readonly<Ref<string | undefined>>;
}

/** Of a signed field's range: its zero would trace only the round-off of the free stream. */
const USUAL_LEVEL = 0.4;
/** A run's first picture does not wait for these. */
const SLOW_PARTS = { wall: undefined, lastWall: undefined, iso: undefined, rakes: undefined };
const knownRanges = new WeakMap<Picture, Map<string, Range>>();

/** The robust range of a field over those of these pictures that have it. */
export function rangeOver(
  pictures: (Picture | undefined)[],
  field: string,
  look: FieldLook,
): Range | undefined {
  const ranges = pictures.flatMap((picture) => {
    if (!picture?.fields[field] || picture.triangles.length === 0) return [];
    const known = knownRanges.get(picture) ?? new Map<string, Range>();
    const key = `${field} ${look.signed}`;
    const range = known.get(key) ?? robustRange(picture, field, look);
    knownRanges.set(picture, known.set(key, range));
    return [range];
  });
  return ranges.length > 0 ? joinRanges(ranges) : undefined;
}

/** The key of a case's locked ranges and levels. */
export const settingKey = ({ caseId }: Run, field: string): string => `${caseId} ${field}`;

/** Fetches what the display needs of a run: all the parts of one moment together. */
export function useResult(wanted: () => Run | undefined, asked: () => Asked): Result {
  const project = useProjectStore();
  const runs = useRunStore();
  const run = computed(wanted);
  const isLive = computed(() => run.value?.state === 'running');
  const liveStep = computed(() =>
    isLive.value && runs.progress?.runId === run.value?.id ? runs.progress?.liveStep : undefined,
  );
  const hasField = computed(() =>
    isLive.value ? liveStep.value !== undefined : run.value?.summary !== undefined,
  );
  const source = computed((): PictureSource | undefined => {
    const version = isLive.value ? 'live' : `${run.value?.summary?.steps}`;
    return run.value && hasField.value
      ? { subject: 'result', id: run.value.id, version }
      : undefined;
  });

  const outline = useViews(() => {
    const frame = isLive.value ? 'live' : 'last';
    const times = isLive.value ? undefined : ({ part: 'snapshots' } as const);
    const views = { about: { part: 'none', frame }, times } as const;
    return source.value && { source: source.value, views };
  });
  const about = computed(() => outline.value.shown?.answers.about);
  const snapshots = computed(() => outline.value.shown?.answers.times?.snapshots ?? []);

  const shownId = ref<number>();
  const isFetching = ref(false);
  const edition = useLiveStep(
    () => liveStep.value,
    () => isFetching.value,
  );
  const isoRange = ref<Range>();
  /** The level of Q that a share came to in the last frame, which the other frames keep. */
  const vortexLevels = shallowReactive(new Map<string, number>());
  const vortexKey = (id: number, share: number): string => `${id} ${share}`;

  function isoLevel(of: Run, picture: Picture): number | undefined {
    const { display } = project.view;
    const field = isoFieldOf(picture, display);
    const given = display.levels[settingKey(of, field)] as number | undefined;
    if (given !== undefined) return given;
    if (field === 'qCriterion')
      return typeof asked().frame === 'number'
        ? vortexLevels.get(vortexKey(of.id, display.vortexShare))
        : undefined;
    const [low, high] = isoRange.value ?? [];
    return low === undefined || high === undefined ? undefined : low + USUAL_LEVEL * (high - low);
  }

  const state = useViews(() => {
    const { display } = project.view;
    if (!run.value || !source.value || !about.value) return undefined;
    if (!isSame(outline.value.shown?.source, source.value)) return undefined;
    const field = fieldOf(run.value, about.value, display.field ?? asked().field);
    const wishes = { ...asked(), ...(isLive.value && { frame: 'live' as const }) };
    const level = isoLevel(run.value, about.value);
    const views = resultViews(about.value, snapshots.value, field, display, wishes, level);
    const isFirst = views.fluid && shownId.value !== run.value.id;
    if (!isLive.value) views.lastWall = undefined;
    if (views.wall?.frame === 'last') views.wall = undefined;
    return {
      source: source.value,
      views: isFirst ? { ...views, ...SLOW_PARTS } : views,
      field,
      stream: run.value.conditions,
      edition: isLive.value ? edition.value : undefined,
    };
  });
  const drawn = computed(() => (run.value ? state.value.shown : undefined));
  // The wall of the last frame comes by itself, so that the slice can be moved meanwhile.
  const last = useViews(() => {
    const { source: of, answers } = drawn.value ?? {};
    const hasWall = answers?.lastFluid?.dimension === 3 && answers.lastFluid.bodiesBox;
    const views = { wall: { part: 'wall', frame: 'last' } } as const;
    return of && hasWall && of.version !== 'live' ? { source: of, views } : undefined;
  });
  const keptWall = computed(() => last.value.shown);
  const shown = computed(() => {
    const [now, kept] = [drawn.value, keptWall.value];
    if (!now || !kept || !isSame(kept.source, now.source)) return now;
    const lastWall = kept.answers.wall;
    return { ...now, answers: { ...now.answers, wall: now.answers.wall ?? lastWall, lastWall } };
  });

  watch(shown, (now) => (shownId.value = now?.source.id), { flush: 'sync' });
  watch(
    () => Boolean(state.value.isLoading),
    (now) => (isFetching.value = now),
  );
  watch([shown, () => project.view.display.isoField], ([now, field]) => {
    const range = rangeOver([now?.answers.lastFluid], field, fieldLook(field));
    isoRange.value = range && widened(range);
    const [view, level] = [now?.views.iso, now?.answers.iso?.level];
    if (now && view?.part === 'vortices' && level !== undefined)
      vortexLevels.set(vortexKey(now.source.id, view.share), level);
  });

  const error = computed(() =>
    isLive.value ? undefined : (outline.value.error ?? state.value.error ?? last.value.error),
  );
  const isBusy = computed(() => [outline, state, last].some(({ value }) => value.isLoading));
  return {
    run,
    hasField,
    about,
    snapshots,
    shown,
    isoRange,
    isLoading: computed(() => hasField.value && shownId.value !== run.value?.id),
    isBusy,
    error,
  };
}
