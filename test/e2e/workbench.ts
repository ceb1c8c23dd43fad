import { AxeBuilder } from '@axe-core/playwright';
import { expect, test as base, type Locator, type Page } from '@playwright/test';
import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { createInterface } from 'node:readline';
import { root } from '../../scripts/runtime.js';

/** The real `cutwater gui` on a project of its own, and the parts of its page. */
export class Workbench {
  readonly page: Page;
  readonly folder: string;
  private launcher?: ChildProcess;

  constructor(page: Page, folder: string) {
    this.page = page;
    this.folder = folder;
  }

  /** With no project, it opens on the start page. The user's own projects are out of its sight. */
  async open(project: string[] = [this.folder]): Promise<void> {
    const args = [join(root, 'bin/cutwater.js'), 'gui', ...project, '--no-open'];
    const env = { ...process.env, CUTWATER_HOME: join(dirname(this.folder), 'home') };
    const launcher = spawn(process.execPath, args, { env, stdio: ['ignore', 'pipe', 'pipe'] });
    this.launcher = launcher;
    for await (const url of createInterface(launcher.stdout))
      return void (await this.page.goto(url));
    throw new Error(`The workbench printed no address: ${launcher.stderr.read()}`);
  }

  async quit(): Promise<void> {
    await this.page.goto('about:blank');
    if (!this.launcher?.kill('SIGINT')) return;
    expect(await once(this.launcher, 'exit')).toEqual([0, null]);
  }

  region(name: string): Locator {
    return this.page.getByRole('region', { name });
  }

  button(name: string): Locator {
    return this.page.getByRole('button', { name, exact: true });
  }

  textbox(name: string): Locator {
    return this.page.getByRole('textbox', { name });
  }

  /** Drags a file over the window, and drops it in one of the zones that then appear. */
  async drop(name: string, content: string, zone = 'Start a new case'): Promise<void> {
    const dataTransfer = await this.page.evaluateHandle(
      ([name, content]) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([content], name));
        return transfer;
      },
      [name, content],
    );
    await this.page.getByRole('main').dispatchEvent('dragenter', { dataTransfer });
    await this.region(zone).dispatchEvent('drop', { dataTransfer });
  }

  async goTo(workspace: 'Set-up' | 'Results' | 'Studies' | 'Compare'): Promise<void> {
    await this.page.getByRole('navigation').getByRole('button', { name: workspace }).click();
  }

  /** Shows the properties of a node of the set-up. */
  async choose(node: string): Promise<void> {
    await this.region('Set-up')
      .getByRole('button', { name: new RegExp(`^${node}`) })
      .click();
  }

  /** Adds a case with this text to the open project, and shows its set-up. */
  async addCase(text: string): Promise<void> {
    await this.page.evaluate(async (text) => {
      const call = async (name: string, input: object) => {
        const headers = { 'Content-Type': 'application/json' };
        const reply = await fetch(`api/${name}`, {
          method: 'POST',
          headers,
          body: JSON.stringify(input),
        });
        return (await reply.json()).result.data;
      };
      await call('keepView', { caseId: (await call('cases.add', { text })).id });
    }, text);
    await this.page.reload();
  }

  /** The file that an action hands to the user. */
  async download(act: () => Promise<unknown>): Promise<{ name: string; bytes: Buffer }> {
    const [download] = await Promise.all([this.page.waitForEvent('download'), act()]);
    return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
  }

  /** No serious or critical finding of axe-core on the screen as it stands. */
  async expectAccessible(): Promise<void> {
    const { violations } = await new AxeBuilder({ page: this.page })
      .setLegacyMode()
      .options({ resultTypes: ['violations'] })
      .analyze();
    const serious = violations.filter(
      ({ impact }) => impact === 'serious' || impact === 'critical',
    );
    expect(
      serious.flatMap(({ id, nodes }) =>
        nodes.map((node) => `${id}: ${node.html} ${node.failureSummary}`),
      ),
    ).toEqual([]);
  }

  /** The number shown beside a label. */
  async figure(within: Locator, label: string): Promise<number> {
    const text = await within.getByLabel(label, { exact: true }).innerText();
    return Number(text.replaceAll(',', '').replace('\u2212', '-'));
  }
}

/** Every test also fails on a console error, or on a request to anywhere but its backend. */
export const test = base.extend<{ workbench: Workbench }>({
  workbench: async ({ page }, use) => {
    const faults: string[] = [];
    page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
    page.on('pageerror', (error) => faults.push(error.message));
    page.on('request', (request) => {
      if (!/^(data:|(blob:)?http:\/\/127\.0\.0\.1[:/])/.test(request.url()))
        faults.push(request.url());
    });
    const parent = mkdtempSync(join(tmpdir(), 'cutwater-'));
    const workbench = new Workbench(page, join(parent, 'Cylinder study'));
    await workbench.open();
    await use(workbench);
    await workbench.quit();
    rmSync(parent, { recursive: true });
    expect(faults).toEqual([]);
  },
});
