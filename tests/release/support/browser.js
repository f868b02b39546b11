import { once } from 'node:events';
import { createServer } from 'node:http';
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
  const browser = await chromium.launch({
    executablePath: process.env.CHROMIUM,
    args: ['--disable-gpu', '--disable-quic', '--disable-background-networking'],
  });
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
