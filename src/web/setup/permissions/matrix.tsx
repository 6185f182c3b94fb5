import type { VNode } from 'preact';
import type { Call } from '../../../http/route.ts';
import type { PermissionMap } from '../../../security/access-list.ts';
import { allRoles, MANAGER } from '../../../setup/role-map.ts';
import type { PermissionSetting } from '../../../store/item.ts';
import { type Entries, entry, entryList } from '../../forms/entries.ts';
import { Empty } from '../../manage/task.tsx';
import { Named } from '../editor-parts.tsx';

export interface MatrixRow extends PermissionSetting {
  readonly permission: string;
  readonly detail?: string;
  /** Something else decides it. */
  readonly isFixed?: boolean;
}

interface MatrixProps {
  readonly call: Call;
  readonly rows: readonly MatrixRow[];
  /** The site's own map has nothing above it to take over. */
  readonly isTop?: boolean;
  /** Those of a refused form. */
  readonly entries?: Entries;
}

/** Permissions by roles, as part of a form. */
export function Matrix({ call: { scope, t }, rows, isTop, entries }: MatrixProps): VNode {
  if (rows.length === 0) return <Empty>{t('No permission was found.')}</Empty>;
  const roles = [...new Set([...allRoles(scope.site), ...rows.flatMap((row) => row.roles)])];
  const typed = entries ? changesIn(entries) : {};

  const line = (row: MatrixRow): VNode => {
    const { permission, detail, isFixed } = row;
    const shown = typed[permission] ?? row;
    const name = t(permission);
    const keepsManager = isTop && row.roles.includes(MANAGER);
    return (
      <tr key={permission}>
        <th scope="row">
          <Named title={name} detail={detail} />
          {!isFixed && <input type="hidden" name={`was:${permission}`} value={signature(row)} />}
          {keepsManager && <input type="hidden" name={`roles:${permission}`} value={MANAGER} />}
        </th>
        {!isTop && (
          <td class="takes-over">
            <input
              type="checkbox"
              name={`acquire:${permission}`}
              checked={shown.acquire}
              disabled={isFixed}
              aria-label={t('{permission}: take over from above', { permission: name })}
            />
          </td>
        )}
        {roles.map((role) => (
          <td key={role}>
            <input
              type="checkbox"
              name={`roles:${permission}`}
              value={role}
              checked={shown.roles.includes(role)}
              disabled={isFixed || (keepsManager && role === MANAGER)}
              aria-label={`${name}: ${t(role)}`}
            />
          </td>
        ))}
      </tr>
    );
  };

  return (
    <section class="listing-frame matrix" aria-label={t('Permissions by role')} tabindex={0}>
      <table>
        <thead>
          <tr>
            <th scope="col">{t('Permission')}</th>
            {[...(isTop ? [] : [t('Take over from above')]), ...roles.map((role) => t(role))].map(
              (heading) => (
                <th key={heading} scope="col">
                  <span>{heading}</span>
                </th>
              ),
            )}
          </tr>
        </thead>
        <tbody>{rows.map(line)}</tbody>
      </table>
    </section>
  );
}

/** Only the rows that the user has changed, so that what someone else saved meanwhile in others stays. */
export function changesIn(entries: Entries): PermissionMap {
  const changes = new Map<string, PermissionSetting>();
  for (const key of Object.keys(entries).filter((each) => each.startsWith('was:'))) {
    const permission = key.slice('was:'.length);
    const setting = {
      roles: entryList(entries, `roles:${permission}`),
      acquire: entry(entries, `acquire:${permission}`) !== '',
    };
    if (signature(setting) !== entry(entries, key)) changes.set(permission, setting);
  }
  return Object.fromEntries(changes);
}

function signature({ roles, acquire }: PermissionSetting): string {
  return [Number(acquire), ...[...new Set(roles)].sort()].join();
}
