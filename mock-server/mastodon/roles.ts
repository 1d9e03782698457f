import type { Account } from '../state/records.ts';

export const PERMISSIONS = { administrator: 0x1, viewDashboard: 0x8, manageFederation: 0x20, manageBlocks: 0x80 };

const INVITE_USERS = 0x1_0000;
const EVERY_PERMISSION = 0x1f_ffff;

interface RoleDetails {
  id: string;
  name: string;
  permissions: number;
}

const STOCK_ROLES: Record<Account['role'] & string, RoleDetails> = {
  user: { id: '-99', name: '', permissions: 0 },
  moderator: { id: '1', name: 'Moderator', permissions: 0x51c },
  admin: { id: '2', name: 'Admin', permissions: 0xf_fffc },
  owner: { id: '3', name: 'Owner', permissions: PERMISSIONS.administrator },
};

/** An account's role, with what everyone may do and what Administrator implies. */
export function roleOf({ role }: Account): RoleDetails {
  const details = typeof role === 'string' ? STOCK_ROLES[role] : { id: '4', ...role };
  const granted = details.permissions & PERMISSIONS.administrator ? EVERY_PERMISSION : details.permissions;
  return { ...details, permissions: granted | INVITE_USERS };
}
