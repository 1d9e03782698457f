import express from 'express';

const rows = JSON.parse(process.argv[2] ?? '[]');
const server = express()
  .get('/{*path}', (_request, response) => response.json(rows))
  .listen(0, '127.0.0.1', () => console.log(`http://127.0.0.1:${server.address().port}`));
