ARG BASE=debian:bookworm-slim
FROM ${BASE}
ARG PIP_FIND_LINKS
# An index with torch's CPU build, given here, saves several gigabytes of CUDA libraries.
ARG PIP_EXTRA_INDEX_URL

COPY scripts/system-packages.sh /tmp/
RUN sh /tmp/system-packages.sh sumo \
    && apt-get update -qq \
    && apt-get install -y -qq --no-install-recommends python3-venv ca-certificates git \
    && rm -rf /var/lib/apt/lists/*

COPY . /opt/mrg-sumo
ENV PATH=/opt/venv/bin:$PATH
RUN python3 -m venv /opt/venv \
    && pip install --quiet --no-cache-dir -c /opt/mrg-sumo/constraints.txt -e "/opt/mrg-sumo[dev]" \
    && python -m compileall -q /opt/mrg-sumo/mrg_sumo \
    && useradd --create-home --uid 1000 mrg \
    && install -d -o mrg /data /data/runs

# Caches go where any --user can write.
ENV LANG=C.UTF-8 MPLCONFIGDIR=/tmp/matplotlib HYPOTHESIS_STORAGE_DIRECTORY=/tmp/hypothesis \
    PYTEST_ADDOPTS="-p no:cacheprovider"
USER mrg
WORKDIR /data
CMD ["mrg-sumo", "run", "manhattan-accident"]
