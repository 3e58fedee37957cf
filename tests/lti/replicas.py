"""The layout of compose.yaml on loopback: server processes behind nginx, which reads deploy/nginx.conf."""

import os
import shutil
import socket
import ssl
import subprocess
import sys
import time
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

import httpx
import pytest

ROOT = Path(__file__).parents[2]

# What a distribution's own nginx.conf does, within one folder.
_MAIN = """
daemon off;
master_process off;
pid nginx.pid;
events {}
http {
    client_body_temp_path body;
    proxy_temp_path proxy;
    fastcgi_temp_path fastcgi;
    uwsgi_temp_path uwsgi;
    scgi_temp_path scgi;
    include site.conf;
}
"""


def free_ports(count):
    with ExitStack() as stack:
        listeners = [stack.enter_context(socket.create_server(("127.0.0.1", 0))) for _ in range(count)]
        return [listener.getsockname()[1] for listener in listeners]


@contextmanager
def running(command, **options):
    with subprocess.Popen(command, **options) as process:
        try:
            yield process
        finally:
            process.kill()


def replica(port, settings):
    names = {f"PIVOTWISE_{name.upper()}": str(value) for name, value in settings.items()}
    command = [sys.executable, "-m", "app", "serve", "--port", str(port)]
    return running(command, cwd=ROOT, env=os.environ | names)


def proxy(folder, https, http, first, second):
    """Only addresses and paths differ from the file that is shipped."""
    if not (nginx := shutil.which("nginx") or shutil.which("/usr/sbin/nginx")):
        (pytest.fail if os.environ.get("CI") else pytest.skip)("No nginx: sudo apt-get install nginx")
    site = (ROOT / "deploy/nginx.conf").read_text()
    for shipped, local in {
        "replica-1:8000": f"127.0.0.1:{first}",
        "replica-2:8000": f"127.0.0.1:{second}",
        "listen 443 ": f"listen 127.0.0.1:{https} ",
        "listen 80;": f"listen 127.0.0.1:{http};",
        "/etc/nginx/tls/": f"{folder}/",
        "/var/log/nginx/": f"{folder}/",
    }.items():
        assert shipped in site
        site = site.replace(shipped, local)
    (folder / "site.conf").write_text(site)
    (folder / "nginx.conf").write_text(_MAIN)
    certify = (
        "openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=test "
        "-addext subjectAltName=IP:127.0.0.1 -keyout privkey.pem -out fullchain.pem"
    )
    subprocess.run(certify.split(), cwd=folder, check=True, capture_output=True)
    return running([nginx, "-p", folder, "-c", "nginx.conf", "-e", "error.log"])


def trusting(folder):
    return ssl.create_default_context(cafile=folder / "fullchain.pem")


def wait_for(url, *processes):
    for _ in range(1200):
        assert all(process.poll() is None for process in processes)
        with suppress(httpx.ConnectError):
            return httpx.get(url, timeout=60)
        time.sleep(0.05)
    pytest.fail(f"Nothing answers at {url}")
