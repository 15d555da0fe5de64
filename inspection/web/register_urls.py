"""The routes of houses, registers, the dashboard and spreadsheets."""

from django.urls import path

from inspection.web import bundles, curves, dashboard, house_templates, houses, imports, registers

REGISTER_ROUTES = [
    path("registers/<slug:register>/", registers.show_register, name="register"),
    path("registers/<slug:register>.<slug:extension>", registers.export_register, name="export"),
    path("programmes/<uuid:pk>/dashboard/", dashboard.show_dashboard, name="dashboard"),
    path("projects/<uuid:pk>/targets/", dashboard.edit_targets, name="targets"),
    path("targets/<uuid:pk>/delete/", dashboard.delete_target, name="delete-target"),
    path("projects/<uuid:pk>/houses/new/", houses.new_house, name="new-house"),
    path("houses/<uuid:pk>/", houses.show_house, name="house"),
    path("houses/<uuid:pk>/edit/", houses.edit_house, name="edit-house"),
    path("houses/<uuid:pk>/delete/", houses.delete_house, name="delete-house"),
    path("houses/<uuid:pk>/file.zip", houses.download_file, name="house-file"),
    path("houses/<uuid:pk>/photos/new/", houses.new_photo, name="new-house-photo"),
    path("house-photos/<uuid:pk>/", houses.show_photo, name="house-photo"),
    path("house-photos/<uuid:pk>/delete/", houses.withdraw_photo, name="withdraw-house-photo"),
    path("projects/<uuid:pk>/house-templates/", house_templates.list_templates, name="house-templates"),
    path("projects/<uuid:pk>/house-templates/new/", house_templates.new_template, name="new-house-template"),
    path("house-templates/<uuid:pk>/", house_templates.edit_template, name="house-template"),
    path("house-templates/<uuid:pk>/delete/", house_templates.delete_template, name="delete-house-template"),
    path("house-templates/<uuid:pk>/lay-out/", house_templates.lay_out, name="lay-out"),
    path("bundles/", bundles.list_bundles, name="bundles"),
    path("bundles/new/", bundles.new_bundle, name="new-bundle"),
    path("bundles/<uuid:pk>/file.zip", bundles.download_bundle, name="bundle"),
    path("bundles/<uuid:pk>/delete/", bundles.delete_bundle, name="delete-bundle"),
    path("projects/<uuid:pk>/imports/new/", imports.new_upload, name="new-upload"),
    path("imports/<uuid:pk>/", imports.show_upload, name="upload"),
    path("imports/<uuid:pk>/confirm/", imports.confirm_upload, name="confirm-upload"),
    path("imports/<uuid:pk>/delete/", imports.discard_upload, name="discard-upload"),
    path("templates/<path:name>.xlsx", imports.download_template, name="blank"),
    path("curves/", curves.work_out_curve, name="curves"),
    path("attachments/<uuid:pk>/curve/", curves.attachment_curve, name="attachment-curve"),
]
