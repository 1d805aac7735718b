# make image builds an equivalent image without Docker.
FROM --platform=$BUILDPLATFORM golang:1.26 AS build
WORKDIR /src
COPY go.mod go.sum ./
RUN go mod download
COPY . .
ARG TARGETARCH VERSION
RUN CGO_ENABLED=0 GOOS=linux GOARCH=$TARGETARCH go build -trimpath \
    -ldflags "-s -w -X axislife.dev/axislife/internal/version.stamped=$VERSION" -o /axislife .

FROM scratch
COPY --from=build /etc/ssl/certs/ca-certificates.crt /etc/ssl/certs/
COPY --from=build /axislife /axislife
USER 65532:65532
ENTRYPOINT ["/axislife"]
CMD ["operator"]
