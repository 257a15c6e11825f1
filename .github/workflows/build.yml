name: Test and package

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-24.04, windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
          cache: npm
      - run: npm ci
      # Fails the job where the scripts would otherwise turn to the fallback runtime.
      - run: npx --no install-electron

      - name: Test everything
        if: runner.os == 'Linux'
        run: |
          sudo apt-get update
          sudo apt-get install -y xvfb xauth xdotool syncthing iproute2 oathtool age zbar-tools poppler-utils libgtk-3-0t64 libnss3 libasound2t64 libgbm1
          # Ubuntu otherwise keeps Chromium's sandbox from starting in an app that is not installed.
          sudo sysctl -w kernel.apparmor_restrict_unprivileged_userns=0
          npm test
      - name: Test what needs no Linux tools
        if: runner.os != 'Linux'
        run: npm run test:portable

      # A deb must name a home page.
      - run: npx electron-builder --publish never "--config.extraMetadata.homepage=${{ github.server_url }}/${{ github.repository }}"
        env:
          CSC_IDENTITY_AUTO_DISCOVERY: false
      - uses: actions/upload-artifact@v4
        with:
          name: sparekey-${{ runner.os }}
          if-no-files-found: error
          path: |
            release/*.AppImage
            release/*.deb
            release/*.exe
            release/*.dmg
