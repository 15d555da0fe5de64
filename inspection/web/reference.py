"""What each rulebook checks and each method needs."""

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _

from acceptance.catalogue import describe_rulebook, list_methods
from acceptance.examples import example_lot, has_example
from acceptance.rulebooks import all_rulebooks


def index(request: HttpRequest) -> HttpResponse:
    context = {"title": _("Reference"), "rulebooks": all_rulebooks().values(), "methods": list_methods()}
    return render(request, "reference/index.html", context)


def rulebook(request: HttpRequest, name: str) -> HttpResponse:
    if name not in all_rulebooks():
        raise Http404
    book = describe_rulebook(all_rulebooks()[name])
    titles = {"batch": _("Batch"), "lot": _("Lot")}
    parts = [(title, [item for item in book["items"] if item["of"] == of]) for of, title in titles.items()]
    design = example_lot(name)["design"] if has_example(name) else None
    return render(request, "reference/rulebook.html", {"book": book, "parts": parts, "design": design})
