FROM node:22-bookworm-slim AS build
WORKDIR /source
COPY . .
RUN sh infra/build-image.sh /opt/yearclass

FROM node:22-bookworm-slim
COPY --from=build /opt/yearclass /opt/yearclass
ENV NODE_ENV=production YEARCLASS_HOST=0.0.0.0
USER node
WORKDIR /home/node
EXPOSE 8420
HEALTHCHECK --interval=10s --start-period=30s CMD ["node", "/opt/yearclass/infra/healthcheck.js"]
ENTRYPOINT ["node", "/opt/yearclass/bin/yearclass.js"]
CMD ["serve"]
