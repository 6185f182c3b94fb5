"""Makes an empty site with the Volto profile for each test file. `zconsole run` supplies `app`."""

import transaction
from AccessControl.SecurityManagement import newSecurityManager
from plone.dexterity.fti import DexterityFTI
from plone.distribution.api import site
from Testing.makerequest import makerequest

CHOICES = """<model xmlns="http://namespaces.plone.org/supermodel/schema"><schema>
  <field name="listed" type="zope.schema.Choice">
    <title>Listed</title><required>False</required><source>fixture_sources.listed</source>
  </field>
  <field name="searched" type="zope.schema.Choice">
    <title>Searched</title><required>False</required><source>fixture_sources.searched</source>
  </field>
</schema></model>"""

root = makerequest(globals()["app"])
newSecurityManager(None, root.acl_users.getUser("admin").__of__(root.acl_users))

for site_id in ("Plone", "sequences"):
    answers = {
        "site_id": site_id,
        "title": "Site",
        "description": "",
        "default_language": "en",
        "portal_timezone": "UTC",
        "setup_content": False,
    }
    created = site.create(root, "volto", answers)
    # Pleach has these two built in.
    for addon in ("plone.app.discussion", "plone.app.iterate"):
        created.portal_setup.runAllImportStepsFromProfile(f"profile-{addon}:default")
    choices = DexterityFTI(
        "Choices",
        title="Choices",
        klass="plone.dexterity.content.Item",
        behaviors=("plone.basic", "plone.publication"),
        model_source=CHOICES,
    )
    created.portal_types._setObject("Choices", choices)
    transaction.commit()
