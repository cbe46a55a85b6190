# For a Prometheus on the compose network. The file `key` holds a key with the role reader.
rule_files: [rules.yml]

scrape_configs:
  - job_name: yearclass
    authorization:
      credentials_file: key
    dns_sd_configs:
      - names: [api, ingest, worker]
        type: A
        port: 8420
