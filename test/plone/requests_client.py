"""Works on a site with Python's requests, as a script would, and prints what it saw as JSON.

Usage: requests_client.py SITE_URL, with the password of `admin` in ADMIN_PASSWORD.
"""

import base64
import json
import os
import sys

import requests

SITE = sys.argv[1]
FOLDER = f"{SITE}/python-client"
DATA = bytes(range(256)) * 40


def main() -> None:
    admin, visitor = session(), session()
    login = {"login": "admin", "password": os.environ["ADMIN_PASSWORD"]}
    token = admin.post(f"{SITE}/@login", json=login).json()["token"]
    admin.headers["Authorization"] = f"Bearer {token}"

    folder = {"@type": "Document", "id": "python-client", "title": "Bäume"}
    admin.post(SITE, json=folder).raise_for_status()
    try:
        seen = {
            "publishing": publish(admin, visitor),
            "batches": walk_batches(admin),
            "upload": upload_in_parts(admin),
            "redirect": follow_rename(admin),
        }
    finally:
        admin.delete(FOLDER).raise_for_status()
    print(json.dumps(seen))


def session() -> requests.Session:
    result = requests.Session()
    # No proxy or .netrc of this machine has a say.
    result.trust_env = False
    result.headers["Accept"] = "application/json"
    return result


def publish(admin: requests.Session, visitor: requests.Session) -> dict:
    before = visitor.get(FOLDER).status_code
    admin.post(f"{FOLDER}/@workflow/publish").raise_for_status()
    return {"before": before, "title": visitor.get(FOLDER).json()["title"]}


def walk_batches(admin: requests.Session) -> list[list[str]]:
    for title in ["Yew", "Ash", "Oak", "Elm", "Lime"]:
        admin.post(FOLDER, json={"@type": "Document", "title": title}).raise_for_status()
    query = {"path.depth": 1, "sort_on": "sortable_title", "b_size": 2}
    pages = [admin.get(f"{FOLDER}/@search", params=query).json()]
    while "next" in pages[-1]["batching"]:
        pages.append(admin.get(pages[-1]["batching"]["next"]).json())
    return [[item["title"] for item in page["items"]] for page in pages]


def upload_in_parts(admin: requests.Session) -> dict:
    tus = {"Tus-Resumable": "1.0.0"}
    metadata = {"filename": "rings.bin", "content-type": "application/octet-stream"}
    encoded = ",".join(f"{key} {base64.b64encode(text.encode()).decode()}" for key, text in metadata.items())
    start = {**tus, "Upload-Length": str(len(DATA)), "Upload-Metadata": encoded}
    url = admin.post(f"{FOLDER}/@tus-upload", headers=start).headers["Location"]

    def send(offset: int, part: bytes) -> requests.Response:
        headers = {**tus, "Upload-Offset": str(offset), "Content-Type": "application/offset+octet-stream"}
        return admin.patch(url, data=part, headers=headers)

    send(0, DATA[:4000]).raise_for_status()
    offset = int(admin.head(url, headers=tus).headers["Upload-Offset"])
    file = admin.get(send(offset, DATA[offset:]).headers["Location"]).json()["file"]
    download = admin.get(file["download"], headers={"Accept": "*/*"})
    return {"resumed_at": offset, "filename": file["filename"], "intact": download.content == DATA}


def follow_rename(admin: requests.Session) -> dict:
    admin.patch(f"{FOLDER}/lime", json={"id": "linden"}).raise_for_status()
    reply = admin.get(f"{FOLDER}/lime")
    return {"statuses": [step.status_code for step in [*reply.history, reply]], "id": reply.json()["id"]}


if __name__ == "__main__":
    main()
