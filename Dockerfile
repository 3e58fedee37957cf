FROM python:3.11-slim-bookworm AS build
WORKDIR /src
COPY . .
RUN python -m venv /opt/pivotwise \
    && /opt/pivotwise/bin/python -m pip install --no-cache-dir --constraint constraints.txt ".[postgres]"

FROM python:3.11-slim-bookworm
RUN useradd --create-home --uid 10001 pivotwise \
    && install --directory --owner pivotwise /home/pivotwise/data
COPY --from=build /opt/pivotwise /opt/pivotwise
ENV PATH="/opt/pivotwise/bin:$PATH"
USER 10001
WORKDIR /home/pivotwise
EXPOSE 8000
HEALTHCHECK --interval=30s --timeout=5s --start-period=15s \
    CMD ["python", "-c", "import urllib.request; urllib.request.urlopen('http://127.0.0.1:8000/healthz', timeout=4)"]
CMD ["pivotwise", "serve", "--host", "0.0.0.0"]
