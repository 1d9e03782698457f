import type { Database } from '../../../lib/store/database.ts';
import type { EvidenceRecord } from '../../../lib/store/evidence-records.ts';
import { readAll } from '../../../lib/store/large-reads.ts';
import { aboutEvidence, type Stored, useStored } from '../../../lib/ui/stored.ts';

const NONE: EvidenceRecord[] = [];

/** Everyone about whom evidence is kept. */
export function useEvidenceRecords(db: Database): { status: Stored<unknown>['status']; records: EvidenceRecord[] } {
  const { status, value: records = NONE } = useStored(() => readAll(db, 'evidence'), [], { when: aboutEvidence });
  return { status, records };
}
