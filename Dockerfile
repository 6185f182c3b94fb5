# The full image has the compiler that better-sqlite3 needs where it finds no binary.
FROM node:22-bookworm AS build
WORKDIR /app
COPY package.json package-lock.json ./
RUN npm ci --ignore-scripts && npm rebuild better-sqlite3 esbuild
COPY . .
RUN npm run build && npm prune --omit=dev --ignore-scripts

FROM node:22-bookworm-slim
WORKDIR /app
COPY --from=build /app/node_modules node_modules
COPY --from=build /app/package.json /app/LICENSE ./
COPY --from=build /app/bin bin
COPY --from=build /app/dist dist
RUN ln -s /app/bin/pleach.js /usr/local/bin/pleach && install -d -o node -g node -m 700 /data

USER node
ENV NODE_ENV=production PLEACH_DATA=/data PLEACH_HOST=0.0.0.0 PLEACH_PORT=8080
VOLUME /data
EXPOSE 8080
HEALTHCHECK --interval=5s --start-period=60s \
  CMD ["node", "-e", "fetch('http://127.0.0.1:' + process.env.PLEACH_PORT + '/_ready').then((reply) => process.exit(reply.ok ? 0 : 1))"]
ENTRYPOINT ["pleach"]
CMD ["serve"]
