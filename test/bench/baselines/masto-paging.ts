import { createRestAPIClient } from 'masto';

/** Pages through every server-domain block, storing nothing. */
export async function pageThrough(url) {
  const client = createRestAPIClient({ url, accessToken: 'admin-token' });
  const start = performance.now();
  let rows = 0;
  for await (const page of client.v1.admin.domainBlocks.list({ limit: 200 })) rows += page.length;
  return { rows, time: performance.now() - start };
}
