import { darkTheme, type GlobalTheme, type GlobalThemeOverrides } from 'naive-ui';
import { computed, ref, shallowReactive, watchEffect } from 'vue';

const light = {
  ink: '#1c2733',
  muted: '#55626f',
  line: '#dde2e8',
  border: '#c5cdd6',
  grid: '#edf0f3',
  panel: '#ffffff',
  ground: '#f5f7f9',
  hover: '#edf0f4',
  solid: '#c3cad3',
  space: '#e9edf2',
  accent: '#14608a',
  onAccent: '#ffffff',
  selected: '#e3eff7',
  good: '#187044',
  caution: '#8a5806',
  bad: '#b8322c',
  picked: '#8fbcdb',
  leak: '#e5232b',
};

/** Saved pictures are always on white. */
export const lightPalette: Readonly<typeof light> = light;

const dark: typeof light = {
  ink: '#e2e8ee',
  muted: '#9fadbb',
  line: '#2e3843',
  border: '#45525f',
  grid: '#262f38',
  panel: '#1b2229',
  ground: '#151a20',
  hover: '#283139',
  solid: '#5d6a78',
  space: '#11161b',
  accent: '#63b3e4',
  onAccent: '#0b1a25',
  selected: '#203a4c',
  good: '#62c794',
  caution: '#e2ad54',
  bad: '#f58a82',
  picked: '#6aa5cd',
  leak: '#ff5a5f',
};

export const SERIES = {
  light: ['#14608a', '#b84f14', '#187044', '#8a3f9e', '#8a5806', '#b8322c', '#0e7580', '#55626f'],
  dark: ['#63b3e4', '#f29a5e', '#62c794', '#c995dc', '#e2c254', '#f58a82', '#5ccfd8', '#9fadbb'],
};

export type ThemeChoice = 'system' | 'light' | 'dark';

/** A cookie, since the port changes with each launch, and with it the page's storage. */
const COOKIE = 'cutwater-theme';
const COOKIE_SECONDS = 400 * 86_400;

const kept = new RegExp(`${COOKIE}=(light|dark)`).exec(document.cookie)?.[1];
export const themeChoice = ref((kept ?? 'system') as ThemeChoice);

const system = matchMedia('(prefers-color-scheme: dark)');
const systemIsDark = ref(system.matches);
system.addEventListener('change', () => (systemIsDark.value = system.matches));

export const isDark = computed(() =>
  themeChoice.value === 'system' ? systemIsDark.value : themeChoice.value === 'dark',
);

/** Every colour of the window, kept current: style sheets read them as variables, canvases from here. */
export const palette = shallowReactive({ ...light });

/** Of the nth body, curve or run. */
export const seriesColour = (index: number): string =>
  SERIES[isDark.value ? 'dark' : 'light'][index % SERIES.light.length];

export const fontFamily = "'Inter Variable', system-ui, sans-serif";

export const baseTheme = computed((): GlobalTheme | null => (isDark.value ? darkTheme : null));

export const componentTheme = computed((): GlobalThemeOverrides => ({
  common: {
    fontFamily,
    fontSize: '13px',
    fontSizeSmall: '13px',
    fontSizeMedium: '13px',
    borderRadius: '5px',
    borderColor: palette.border,
    textColor2: palette.ink,
    placeholderColor: palette.muted,
    popoverColor: palette.panel,
    primaryColor: palette.accent,
    primaryColorHover: isDark.value ? '#86c5ec' : '#1a6f9e',
    primaryColorPressed: isDark.value ? '#4d9dce' : '#0f4c6e',
    errorColor: palette.bad,
  },
  Button: { fontWeight: '500', border: `1px solid ${palette.border}` },
}));

export function followTheme({ style }: HTMLElement): void {
  style.setProperty('--font', fontFamily);
  watchEffect(
    () => {
      const colours = isDark.value ? dark : light;
      Object.assign(palette, colours);
      for (const [name, colour] of Object.entries(colours)) style.setProperty(`--${name}`, colour);
      style.colorScheme = isDark.value ? 'dark' : 'light';
      document.cookie = `${COOKIE}=${themeChoice.value}; Path=/; Max-Age=${COOKIE_SECONDS}; SameSite=Strict`;
    },
    { flush: 'sync' },
  );
}
