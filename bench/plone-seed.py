"""Makes the sites that the file in BENCH_CONTENT describes. `zconsole run` supplies `app`."""

import json
import os

import transaction
from AccessControl.SecurityManagement import newSecurityManager
from plone import api
from plone.app.portlets.utils import assignment_mapping_from_key
from plone.app.textfield.value import RichTextValue
from plone.dexterity.utils import createContentInContainer
from plone.distribution.api import site as sites
from Testing.makerequest import makerequest
from zope.component.hooks import setSite
from zope.globalrequest import setRequest

ITEMS_PER_COMMIT = 250


def make_site(root, wish: dict, password: str) -> None:
    answers = {
        "site_id": wish["name"],
        "title": "Site",
        "description": "",
        "default_language": "en",
        "portal_timezone": "UTC",
        "setup_content": False,
    }
    setSite(None)
    site = sites.create(root, wish["profile"], answers)
    setSite(site)
    # With three levels, as Pleach keeps them, its menu would list all 1,800 pages.
    api.portal.set_registry_record("plone.navigation_depth", 1)
    # Pleach's sites start without it, and it would list 100 siblings on every classic page.
    portlets = assignment_mapping_from_key(site, "plone.leftcolumn", "context", "/")
    if "navigation" in portlets:
        del portlets["navigation"]
    for name, role in (("member", "Member"), ("manager", "Manager")):
        api.user.create(f"{name}@example.org", name, password, roles=(role,))

    for count, entry in enumerate(wish["entries"], 1):
        add_item(site, entry)
        if count % ITEMS_PER_COMMIT == 0:
            transaction.commit()
            print(f"Plone's site {wish['name']} has {count} items.", flush=True)
    transaction.commit()


def add_item(site, entry: dict) -> None:
    parent, _, name = entry["path"].rpartition("/")
    container = site.unrestrictedTraverse(parent[1:]) if parent else site
    fields = dict(entry["fields"])
    if "text" in fields:
        fields["text"] = RichTextValue(fields["text"]["data"], "text/html", "text/x-html-safe")

    item = createContentInContainer(container, fields.pop("@type"), id=name, **fields)
    if entry["isShared"]:
        item.manage_setLocalRoles("member", ["Reader"])
        item.reindexObjectSecurity()
    if entry["isPublic"]:
        site.portal_workflow.doActionFor(item, "publish")


app_root = makerequest(globals()["app"])
setRequest(app_root.REQUEST)
newSecurityManager(None, app_root.acl_users.getUser("admin").__of__(app_root.acl_users))

with open(os.environ["BENCH_CONTENT"], encoding="utf-8") as file:
    content = json.load(file)
for each in content["sites"]:
    make_site(app_root, each, content["password"])
