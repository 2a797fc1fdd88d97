"""Text views of the categories, including the user's: a table, a tree, and a card for each."""

import re
import textwrap
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from mathdom import Function
from mathdom.writing.inputform import input_form
from mathdom.writing.tables import WIDTH, Grid

from ..hiermath.category import Category, known_categories, open_choices


def parents(category: Category) -> list[Category]:
    """Return the parents of a category, without duplicates."""
    return list(dict.fromkeys(category.blocks[-1].parents))


def with_ancestors(categories: Iterable[Category]) -> list[Category]:
    """Return the categories and all their ancestors, parents first."""
    return list(dict.fromkeys(block.category for c in categories for block in c.blocks))


@dataclass(frozen=True)
class Contract:
    """The operations of a category, with all that it inherits.

    Attributes:
        required: Groups of operations. A domain must define at least one of each group.
        optional: The operations that the category uses if the domain has them.
        supplied: The operations that a domain gets, besides the rest of each group.
    """

    required: list[tuple[str, ...]]
    optional: list[str]
    supplied: list[str]

    @classmethod
    def of(cls, category: Category) -> "Contract":
        """Compute the contract. An operation that a parent requires may be supplied by a child."""
        blocks = category.blocks
        defaults = dict.fromkeys(op for block in blocks for op in block.defaults)
        single = [(op,) for block in blocks for op in block.required if op not in defaults]
        groups = [group for _, group in open_choices(blocks)]
        optional = dict.fromkeys(op for block in blocks for op in block.optional)
        return cls(
            list(dict.fromkeys(single + groups)),
            [op for op in optional if (op,) not in single and op not in defaults],
            [op for op in defaults if not any(op in group for group in groups)],
        )

    def requires(self) -> str:
        """Write the operations that a domain must define, and then the optional ones."""
        optional = (f"optionally {input_form(op)}" for op in self.optional)
        return ", ".join([*map(_choice, self.required), *optional])

    def supplies(self) -> str:
        """Write the operations that the category supplies."""
        rest = (
            f"the {'other' if len(group) == 2 else 'others'} of {_listed(group)}"
            for group in self.required
            if len(group) > 1
        )
        return ", ".join([*map(input_form, self.supplied), *rest])


def _listed(operations: tuple[str, ...]) -> str:
    return " and ".join(map(input_form, operations))


def _choice(group: tuple[str, ...]) -> str:
    return "one of " * (len(group) > 1) + _listed(group)


def _axioms(category: Category) -> list[str]:
    """List the axioms. A parent's are abbreviated, unless inherited for another operation."""

    def statements(c: Category) -> list[str]:
        return list(dict.fromkeys(a.statement for block in c.blocks for a in block.axioms))

    own = statements(category)
    named = [p for p in parents(category) if set() < set(statements(p)) <= set(own)]
    # A ring is a monoid under both operations, and its direct parent Monoid is for the product.
    named = [p for p in named if not any(q is not p and p in with_ancestors([q]) for q in named)]
    inherited = {statement for parent in named for statement in statements(parent)}
    heading = [f"those of {' and '.join(map(str, named))}"] * bool(named)
    return heading + [statement for statement in own if statement not in inherited]


class _Contracts(Grid):
    """A table whose text form gives each row a paragraph, as its columns would be too narrow."""

    def __repr__(self) -> str:
        def paragraph(name: str, *cells: str) -> Iterator[str]:
            yield name
            for title, cell in zip(self.header[1:], cells, strict=True):
                lines = [
                    line for part in cell.split("; ") for line in textwrap.wrap(part, WIDTH - 12)
                ]
                yield from (f"  {'' if i else title:10}{line}" for i, line in enumerate(lines))

        return "\n\n".join("\n".join(paragraph(*row)) for row in self.rows)


@Function
def Hierarchy(category: Category | None = None) -> Grid:
    """Return a table of the categories, with the operations and the axioms of each.

    The row of a category names its parents, the operations that a domain must define, those that
    the category then supplies, and the axioms. Inherited operations are included.

    Args:
        category: The category to show, together with its ancestors. By default the table has every
            category, including those that you have defined.

    Returns:
        A `Grid` with one row for each category.

    >>> from ports import Hierarchy, Semigrup
    >>> Hierarchy(Semigrup)
    Semigrup (semigroup)
      requires  "+"
      supplies  "=", "<>"
      axioms    (a + b) + c = a + (b + c)
    """
    rows = []
    for each in with_ancestors([category]) if category else known_categories():
        contract, above = Contract.of(each), ", ".join(map(str, parents(each)))
        name, axioms = f"{each} ({each.english})", "; ".join(_axioms(each))
        rows.append((name, above, contract.requires(), contract.supplies(), axioms))
    return _Contracts(("category", "parents", "requires", "supplies", "axioms"), rows, labels=5)


def hierarchy_tree(details: bool = False, categories: Iterable[Category] = ()) -> str:
    """Write the categories as trees, each below its first parent and with other parents named."""
    shown = with_ancestors(categories or known_categories())

    def lines(category: Category, lead: str, indent: str) -> Iterator[str]:
        others = "".join(f", also a {parent}" for parent in parents(category)[1:])
        yield f"{lead}{category} ({category.english}){others}"
        children = [c for c in shown if parents(c)[:1] == [category]]
        margin = indent + ("|  " if children else "   ")
        if details:
            contract = Contract.of(category)
            texts = {"requires": contract.requires(), "supplies": contract.supplies()}
            for label, text in (texts | {"axioms:": "; ".join(_axioms(category))}).items():
                yield from _wrapped(f"{label} {text}", margin) * bool(text)
        for child in children:
            below = "    " if child is children[-1] else "|   "
            yield from lines(child, indent + "+-- ", indent + below)

    return "\n".join(line for root in shown if not parents(root) for line in lines(root, "", ""))


def category_card(category: Category, search: str = "") -> str:
    """Describe what a category requires and supplies, in full or in the lines with `search`."""
    children = [c for c in known_categories() if category in parents(c)]
    lines = [category.left.show(category.__name__), *_wrapped(_summary(category), ""), ""]
    for title, relatives in ("Parents", parents(category)), ("Children", children):
        lines.append(f"{title}: {', '.join(map(str, relatives)) or 'none'}")
    for title, entries in _sections(category).items():
        found = [text for text in entries if search.casefold() in text.casefold()]
        lines += [f"{title}:"] * bool(found)
        for text in found:
            lines += _wrapped(f"{text} ({entries[text]})", "  ")
    return "\n".join(lines)


def _summary(category: Category) -> str:
    """Return the prose of a category's docstring, without its arguments and its example."""
    prose = re.split(r"^\s*(?:Args:|>>>)", category.__doc__ or "", flags=re.MULTILINE)[0]
    return " ".join(prose.replace("`", "").split())


def _sections(category: Category) -> dict[str, dict[str, Category]]:
    """Group the entries of a card by title, each with the category that it comes from."""
    D, contract = category.blocks[-1].domain, Contract.of(category)
    meanings = {(op, rule.source): rule.meaning for op, rules in D.rules.items() for rule in rules}
    sections: dict[str, dict[str, Category]] = {"Requires": {}, "Supplies": {}, "Axioms": {}}
    for block in reversed(category.blocks):
        source = block.category
        requires, supplies, axioms = (section.setdefault for section in sections.values())
        for op in block.required:
            if (op,) in contract.required:
                requires(f"{input_form(op)}  {D.declaration(op)[0]}", source)
        for group in block.alternatives:
            if group in contract.required:
                requires(_choice(group), source)
        for op, text in block.optional.items():
            if op in contract.optional:
                requires(f"optionally {input_form(op)}  {text}", source)
        for op in block.defaults:
            if (meaning := meanings.get((op, source.__name__))) is not None:
                others = [o for group in contract.required if op in group for o in group if o != op]
                given = f", given {' or '.join(map(input_form, others))}" * bool(others)
                supplies(f"{input_form(op)}{given}  {meaning}", source)
        for axiom in block.axioms:
            axioms(axiom.statement, source)
    return sections


def _wrapped(text: str, indent: str) -> list[str]:
    hanging = indent + "    " * bool(indent)
    return textwrap.wrap(text, WIDTH, initial_indent=indent, subsequent_indent=hanging)
