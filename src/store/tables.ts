import type { Generated } from 'kysely';

/** Times are milliseconds since 1970, flags are 0 or 1, and JSON is text, on both databases. */
export interface Tables {
  migrations: { version: number; name: string };
  secrets: { name: string; value: string };
  sites: {
    id: Generated<number>;
    name: string;
    profile: string;
    changes: Generated<number>;
    setup_version: Generated<number>;
    principals_version: Generated<number>;
  };
  invalidations: { site_id: number; slot: number; change: number; tags: string };
  addon_entries: {
    site_id: number;
    store: string;
    key: string;
    revision: number;
    expires: number | null;
    value: string;
  };
  site_setup: { site_id: number; kind: string; key: string; value: string };
  items: {
    id: Generated<number>;
    /** Negative for an item in the trash. */
    site_id: number;
    parent_id: number | null;
    uid: string;
    name: string;
    path: string;
    depth: number;
    position: number;
    type: string;
    state: string | null;
    rules: string;
    access_id: number;
    created: number;
    modified: number;
    effective: number | null;
    expires: number | null;
    revision: Generated<number>;
    sortable_title: string;
    exclude_from_nav: number;
    is_default_page: Generated<number>;
  };
  item_data: { item_id: number; summary: string; properties: string; field_values: string };
  access_lists: { id: Generated<number>; digest: string; list: string };
  access_keys: { access_id: number; key: string; may_view: number; may_edit: number };
  grants: { site_id: number; principal: string; item_id: number };
  index_entries: {
    item_id: number;
    name: string;
    text: string | null;
    number: number | null;
    span_end: number | null;
  };
  links: {
    source_id: number;
    field: string;
    target_uid: string;
    /** The field with a read permission that holds this link in text, where no open field does. */
    protected_in: string | null;
  };
  relations: { source_id: number; name: string; target_uid: string };
  redirects: { site_id: number; path: string; item_id: number; created: number; manual: number };
  workflow_history: { id: Generated<number>; item_id: number; workflow: string; entry: string };
  principals: {
    site_id: number;
    id: string;
    kind: 'user' | 'group';
    login: string | null;
    password: string | null;
    roles: string;
    properties: string;
    search_id: string;
    search_text: string;
    sortable_name: string;
  };
  memberships: { site_id: number; group_id: string; member_id: string };
  logins: { id: string; site_id: number; user_id: string; expires: number };
  password_resets: { site_id: number; user_id: string; digest: string; expires: number };
  versions: {
    item_id: number;
    number: number;
    actor: string | null;
    time: number;
    comment: string;
    field_values: string;
  };
  clipboards: { site_id: number; user_id: string; content: string };
  drafts: {
    site_id: number;
    user_id: string;
    context_uid: string;
    new_type: string;
    title: string;
    entries: string;
    modified: number;
  };
  rate_limits: { key: string; used: number; ends: number };
  errors: { id: string; site_id: number; time: number; error: string };
  imports: { site_id: number; run: string; held_until: number; status: string };
  file_texts: { blob: string; format: string; text: string };
  uploads: { id: string; site_id: number; upload: string };
  comments: {
    item_id: number;
    id: number;
    site_id: number;
    parent_id: number | null;
    author_id: string | null;
    author_name: string | null;
    text: string;
    pending: number;
    notify: number;
    announced: number;
    created: number;
    modified: number;
  };
  translations: { item_id: number; group_uid: string };
  locks: { item_id: number; lock: string };
  schedules: { item_id: number; schedule: string };
  trash: {
    id: Generated<number>;
    site_id: number;
    uid: string;
    parent_uid: string;
    path: string;
    type: string;
    title: string;
    size: number;
    /** The site was reindexed without these items. */
    stale: Generated<number>;
    actor: string | null;
    time: number;
  };
  audit: {
    id: Generated<number>;
    site_id: number;
    change: number;
    time: number;
    actor: string | null;
    action: string;
    subject: string;
    path: string | null;
    detail: string;
    before: string | null;
    cancelled: Generated<number>;
  };
  jobs: {
    id: Generated<number>;
    site_id: number;
    name: string;
    payload: string;
    /** Null once the job has used up its attempts. */
    run_at: number | null;
    attempts: Generated<number>;
    error: string | null;
  };
}
