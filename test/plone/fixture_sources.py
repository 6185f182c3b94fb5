"""The sources of the type Choices. choices.ts gives Pleach the same."""

from z3c.formwidget.query.interfaces import IQuerySource
from zope.interface import implementer
from zope.schema.interfaces import IIterableSource
from zope.schema.vocabulary import SimpleTerm

TERMS = {name.lower(): SimpleTerm(name.lower(), title=name) for name in ("Ash", "Beech", "Birch")}


class Trees:
    def __contains__(self, value):
        return value in TERMS

    def getTerm(self, value):
        return TERMS[value]

    getTermByToken = getTerm


@implementer(IIterableSource)
class ListedTrees(Trees):
    def __iter__(self):
        return iter(TERMS.values())

    def __len__(self):
        return len(TERMS)


@implementer(IQuerySource)
class SearchedTrees(Trees):
    def search(self, text):
        return [term for term in TERMS.values() if text.lower() in term.title.lower()]


listed = ListedTrees()
searched = SearchedTrees()
