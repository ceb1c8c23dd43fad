import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { checkCase, type Conditions } from './case-check.ts';
import { examplesFolder } from './locations.ts';

export interface Example {
  name: string;
  text: string;
  conditions: Conditions;
}

export function listExamples(): Example[] {
  return readdirSync(examplesFolder)
    .filter((file) => file.endsWith('.yaml'))
    .flatMap((file) => {
      const text = readFileSync(join(examplesFolder, file), 'utf8');
      const check = checkCase(text);
      return check.valid ? [{ name: check.name, text, conditions: check.conditions }] : [];
    })
    .sort((a, b) => a.name.localeCompare(b.name, 'en', { numeric: true }));
}
