export default { props: ["view"], template: `<section></section>` };
