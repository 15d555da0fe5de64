from django.http import FileResponse, Http404
from django.utils.translation import gettext as _

from inspection.common.downloads import as_file
from inspection.common.language import language, local
from sheets.blanks import blank_template, template_names


def template_file(name: str) -> FileResponse:
    if (title := template_names().get(name)) is None:
        raise Http404
    return as_file(blank_template(name, language()), _("%(name)s template") % {"name": local(title)}, "xlsx")
