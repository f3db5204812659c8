FROM python:3.11-slim AS build
COPY . /source
RUN python -m venv /opt/mesys \
    && /opt/mesys/bin/pip install --no-cache-dir -c /source/constraints.txt '/source[postgres,redis]'

FROM python:3.11-slim
RUN useradd --uid 10001 --no-create-home --home-dir /data mesys \
    && install -d -o mesys -g mesys -m 700 /data
COPY --from=build /opt/mesys /opt/mesys
ENV PATH=/opt/mesys/bin:$PATH MESYS_DATABASE_URL=sqlite:////data/mesys.db
USER 10001
WORKDIR /data
VOLUME /data
ENTRYPOINT ["mesys-bot"]
CMD ["run"]
