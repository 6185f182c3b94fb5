import { defineAddon, defineType, field } from '../../src/index.ts';
import { editingSettings } from '../../src/rest/editing-settings.ts';
import { workingCopyActions } from '../../src/rest/working-copy.ts';
import { defineSetting } from '../../src/site/settings.ts';
import { defineSource } from '../../src/site/vocabularies.ts';
import { stockPanels } from '../../src/stock/panels.ts';
import { workflows } from '../../src/stock/workflows.ts';
import { answered, sent } from './recordings.ts';

// Each gives a scene what the recorded site had from its own packages and test profiles.

/** Of the types that the recorded site had for its tests, those whose ids match. */
export function testTypes(ids) {
  const terms = answered('vocabularies_get').items.filter(({ token }) => ids.test(token));
  const types = terms.map(({ token: id, title }) => defineType({ id, title, behaviors: ['plone.basic'] }));
  return defineAddon({ name: 'test types', types });
}

/** A recorded rule names this type. Pleach wants it to exist while the rule is saved, and Plone doesn't. */
export function commentType() {
  return defineAddon({ name: 'comments', types: [defineType({ id: 'Comment' })] });
}

export function typeWithSources() {
  const terms = () =>
    answered('sources_get').items.map(({ token, title }) => ({ value: token, token, title }));
  const fields = {
    test_choice_with_source: field.choice({ source: defineSource({ terms }) }),
    test_choice_with_querysource: field.choice({ source: defineSource({ terms, queryOnly: true }) }),
  };
  return defineAddon({
    name: 'sources',
    types: [defineType({ id: 'Choices', behaviors: ['plone.basic'], fields })],
  });
}

/** The recorded site had other titles for two states, and two more states. */
export function recordedStates() {
  const stock = workflows.find(({ id }) => id === 'simple_publication_workflow');
  const { values } = answered('querystring_get').indexes.review_state;
  const states = ['pending', 'published', 'rejected', 'spam'].map((id) => [
    id,
    { transitions: [], ...stock.states[id], title: values[id].title.replace(` [${id}]`, '') },
  ]);
  const workflow = { ...stock, states: { ...stock.states, ...Object.fromEntries(states) }, overrides: true };
  return defineAddon({ name: 'states', workflows: [workflow] });
}

/** In Plone, checking out is an add-on. */
export function withoutCheckOut() {
  const actions = workingCopyActions.map((action) => ({ ...action, visible: false, overrides: true }));
  return defineAddon({ name: 'no check-out', actions });
}

/** Pleach has one editor, so a choice of them is for an add-on to bring. */
export function editors() {
  const { properties } = answered('controlpanels_get_item').schema;
  const labelOf = (name) => ({ title: properties[name].title });
  const installed = properties.available_editors.default;
  const vocabulary = 'plone.app.vocabularies.AvailableEditors';
  const settings = [
    defineSetting(
      'plone.available_editors',
      field.list(field.textLine(), { ...labelOf('available_editors'), required: true }),
      installed,
    ),
    defineSetting(
      'plone.default_editor',
      field.choice({ ...labelOf('default_editor'), vocabulary, required: true }),
      installed[0],
    ),
    defineSetting('plone.ext_editor', field.bool(labelOf('ext_editor')), false),
  ];
  const panel = stockPanels.find(({ id }) => id === 'editing');
  return defineAddon({
    name: 'editors',
    settings,
    vocabularies: [
      { name: vocabulary, terms: () => [...installed, sent('controlpanels_patch').default_editor] },
    ],
    controlPanels: [{ ...panel, settings: [...settings, ...editingSettings], overrides: true }],
  });
}

export function dateFormats() {
  const settings = answered('registry_get_list_filtered').items.map(({ name, schema }) => {
    const { type, title, description } = schema.properties;
    return { name, field: (type === 'boolean' ? field.bool : field.textLine)({ title, description }) };
  });
  return defineAddon({ name: 'date formats', settings });
}

export function listed() {
  const { id: name, title, description } = answered('addons_get');
  return defineAddon({ name, title, description });
}

export function withProfile() {
  return defineAddon({ name: 'plone.restapi', profiles: [{ name: 'testing-workflows', run() {} }] });
}

export function loginProviders() {
  const { options } = answered('external_authentication_links');
  const loginOptions = options.map(({ url, ...option }) => ({ ...option, url: () => url }));
  return defineAddon({ name: 'providers', loginOptions });
}

/** Pleach comes without Spanish. */
export function spanish() {
  const messages = {
    Collection: 'Colección',
    Comment: 'Comentarios',
    Event: 'Evento',
    File: 'Archivo',
    Folder: 'Carpeta',
    Image: 'Imagen',
    Link: 'Enlace',
    'News Item': 'Noticia',
    Page: 'Página',
    Create: 'Crear',
    Edited: 'Editado',
    'Initial version': 'Versión inicial',
    Private: 'Privado',
    Publish: 'Publicar',
    'Submit for publication': 'Enviar para publicación',
  };
  return defineAddon({ name: 'spanish', translations: [{ language: 'es', messages }] });
}
