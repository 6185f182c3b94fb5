import { Reply } from '../http/reply.ts';
import type { Service } from '../http/route.ts';
import type { Notice, RuleScope } from '../rules/definitions.ts';
import { allAssignments } from '../rules/rule.ts';

/** Proxies refuse replies with long headers. */
const LONGEST_HEADER = 2000;

/** The same services, whose replies also carry what rules have to say to the user. */
export function withRuleNotices(services: readonly Service[]): Service[] {
  return services.map(noticing);
}

function noticing(service: Service): Service {
  if (service.method === 'GET') return service;
  return {
    ...service,
    async handle(call) {
      if (allAssignments(call.scope.site).size === 0) return service.handle(call);
      const notices: Notice[] = [];
      const scope: RuleScope = { ...call.scope, notices };
      const result = await service.handle({ ...call, scope });
      if (notices.length === 0) return result;

      const headers = { 'x-status-messages': headerFor(notices) };
      if (result === undefined) return new Reply(undefined, { status: 204, headers });
      if (!(result instanceof Reply)) return Reply.json(result, { headers });
      return new Reply(result.body, { status: result.status, headers: { ...result.headers, ...headers } });
    },
  };
}

function headerFor(notices: readonly Notice[]): string {
  const encoded = (count: number): string => encodeURIComponent(JSON.stringify(notices.slice(0, count)));
  let count = 0;
  while (count < notices.length && encoded(count + 1).length <= LONGEST_HEADER) count += 1;
  return encoded(count);
}
