import { vi } from 'vitest';

// Test files share a process, so that libraries load once. Each still gets its own copy of our modules.
vi.resetModules();
