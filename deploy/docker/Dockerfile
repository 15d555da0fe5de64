# UNTESTED: this image has never been built. See docs/deployment.md.
FROM python:3.11-slim-bookworm AS build
COPY . /source
RUN python -m venv /opt/yanshou && /opt/yanshou/bin/pip install --no-cache-dir "/source[s3]"

FROM python:3.11-slim-bookworm
RUN useradd --system --user-group --home-dir /var/lib/yanshou yanshou \
    && install -d -o yanshou -g yanshou -m 700 /var/lib/yanshou /var/backups/yanshou
COPY --from=build /opt/yanshou /opt/yanshou
ENV PATH=/opt/yanshou/bin:$PATH YANSHOU_DATA=/var/lib/yanshou
USER yanshou
EXPOSE 8000
ENTRYPOINT ["yanshou"]
CMD ["serve", "--host", "0.0.0.0", "--processes", "2"]
