from django.db.models import QuerySet, TextField, Value
from django.db.models.functions import Concat, Upper

from inspection.accounts.models import User
from inspection.houses.models import House, HousePhoto, HouseTemplate, Target
from inspection.houses.stages import with_stages
from inspection.programmes.selectors import projects_of

# What a search of the register looks in.
WORDS = Upper(Concat("building__code", Value("\n"), "householder", Value("\n"), "village", output_field=TextField()))


def houses_of(user: User) -> QuerySet[House]:
    return with_stages(House.objects.filter(building__project__in=projects_of(user))).select_related(
        "building__project"
    )


def templates_of(user: User) -> QuerySet[HouseTemplate]:
    return HouseTemplate.objects.filter(project__in=projects_of(user))


def photos_of(user: User) -> QuerySet[HousePhoto]:
    shown = HousePhoto.objects.filter(house__building__project__in=projects_of(user), is_withdrawn=False)
    return shown.select_related("uploaded_by")


def targets_of(user: User) -> QuerySet[Target]:
    return Target.objects.filter(project__in=projects_of(user))
