import { once } from 'node:events';
import fs from 'node:fs';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';
import { chromium } from 'playwright-core';

const PAGE = '<!doctype html><script src="/watch.js"></script><script src="/main.js"></script>';

/** Violations arrive late and in order, so one that is provoked after the load marks their end. */
const WATCH = `
  const blocked = [];
  globalThis.violations = new Promise((resolve) => {
    addEventListener('securitypolicyviolation', (event) =>
      event.effectiveDirective === 'img-src' ? resolve(blocked) : blocked.push(event.blockedURI));
    addEventListener('load', () => (new Image().src = '/end'));
  });
  globalThis.printed = [];
  console.log = (line) => printed.push(line);
  addEventListener('error', (event) => blocked.push(event.message));`;

const launch = () =>
  chromium.launch({
    executablePath: process.env.CHROMIUM,
    args: [
      '--disable-gpu',
      '--disable-quic',
      '--no-first-run',
      '--disable-background-networking',
      '--disable-component-update',
      '--disable-sync',
    ],
  });

const MEDIA_TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css' };

/** What a built site prints as it loads from loopback, its uncaught errors included. */
export async function printedBySite(folder) {
  const browser = await launch();
  const server = createServer(({ url }, response) => {
    const file = join(folder, url === '/' ? 'index.html' : url);
    const type = fs.existsSync(file) && MEDIA_TYPES[extname(file)];
    response.writeHead(type ? 200 : 404, {
      'content-type': type || 'text/plain',
      'content-security-policy': "default-src 'self' 'unsafe-eval' data:",
    });
    response.end(type ? fs.readFileSync(file) : '');
  });
  try {
    await once(server.listen(0, '127.0.0.1'), 'listening');
    const page = await browser.newPage();
    const printed = [];
    page.on('console', (message) => printed.push(message.text()));
    page.on('pageerror', (error) => printed.push(String(error)));
    await page.goto(`http://127.0.0.1:${server.address().port}/`);
    return printed.join('\n');
  } finally {
    await browser.close();
    server.close();
  }
}

/** Headless Chromium, and a server on loopback for its page. */
export async function openBrowser() {
  let current;
  const server = createServer((request, response) => {
    const script = { '/watch.js': WATCH, '/main.js': current.script }[request.url];
    const scripts = current.allowEval ? "'self' 'unsafe-eval'" : "'self'";
    response.writeHead(200, {
      'content-type': `text/${script ? 'javascript' : 'html'}; charset=utf-8`,
      'content-security-policy': `default-src 'none'; script-src ${scripts}`,
      'cache-control': 'no-store',
    });
    response.end(script ?? PAGE);
  });
  const browser = await launch();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const page = await browser.newPage();

  return {
    /** Runs a script on a fresh page: what it printed, and the page's violations and errors. */
    async run(script, { allowEval, query = '' }) {
      current = { script, allowEval };
      await page.goto(`http://127.0.0.1:${server.address().port}/${query}`);
      return page.evaluate(async () => ({
        violations: await globalThis.violations,
        printed: globalThis.printed.join('\n'),
      }));
    },
    async close() {
      await browser.close();
      server.close();
    },
  };
}
