"""Makes an empty Volto site, or prints how many items it has. `zconsole run` supplies `app`."""

import transaction
from AccessControl.SecurityManagement import newSecurityManager
from plone.distribution.api import site
from Testing.makerequest import makerequest

root = makerequest(globals()["app"])
newSecurityManager(None, root.acl_users.getUser("admin").__of__(root.acl_users))

if "Plone" in root.objectIds():
    print(f"items: {len(root.Plone.portal_catalog)}")
else:
    answers = {
        "site_id": "Plone",
        "title": "Site",
        "description": "",
        "default_language": "en",
        "portal_timezone": "UTC",
        "setup_content": False,
    }
    site.create(root, "volto", answers)
    transaction.commit()
