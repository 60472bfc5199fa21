- name: API
  href: ../../artifacts/api-metadata/
