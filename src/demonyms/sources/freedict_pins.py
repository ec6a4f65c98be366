"""The FreeDict dictionaries that are read, by pair of languages."""

from demonyms.sources.packages import Package

VERSION = "2022.12.07-2"
_CHECKSUMS = {
    "deu-ell": "33b25d400747f07d2d245ef87e4d055a606a5da01ff03816eab60ffadce73398",
    "deu-fin": "203676472e0c9e98ddfcbdbc9a568d03f17aa9f479878cf3f4dd4ca0bc4c9f78",
    "deu-fra": "daea8e0b231a5c8c2aed6e59939943fb620fedb03b0e70f1f2874281005b981f",
    "deu-pol": "0929bc1188c1114e1ce56f801cc0c0edb90a5a6d99fef40ec065d0d286851503",
    "deu-rus": "4b22cb629c69bef67597e349c60949117db97c11a1cd289316373080a8314c58",
    "deu-spa": "e63665882b310405aa50e1866743dbcaeb4b5ebb5f3cb3139ecafc8d7f694e1a",
    "deu-swe": "009de3adaca5aae064736abff4fc99388aebbf8259a2a6b4a33e1648f29d7e88",
    "ell-eng": "4a6f9adeb8e085b8a807bf62dd67468dbbbb16ea7299ab41cdddb29e7d404242",
    "eng-fin": "037351c22b6f803358517d0293bab9619f6bef964e22cab68f63a174b5d22ebe",
    "eng-jpn": "3d06a55a8fa16a529b9f95b8d2fe3f7163700cea03aa7ee5b53c40dcdd6c6868",
    "eng-nor": "cf0c56bd607b30ec0481fcc002b062b9f220e6870a0d6abcc2796bebb68b2097",
    "fin-eng": "7abc28d885e36b4e9e5d41c0a7f951fac33cca1d996602fa4a87a0c96934c6bf",
    "fra-deu": "06bf0fc248aadca920628700883deb06151961dcd990a4cdc1f3a3f16dace8a7",
    "fra-ell": "43ebe084353f4eea5a176b65ebccbc3c0d087c9d062f0d63b5d98f4ac377a5aa",
    "fra-ita": "3ae87cd3e8f246c7e65c43d7713da5910ef4a7bfd54d3fef7af502f7cec2ff6a",
    "fra-jpn": "320d31620f528d4534a1b9b53644d71343607af5c72fc3c5465cb53190b61c31",
    "fra-pol": "498f449e44d297ee264ba13730598ba57f05020df28c64d75fcdd66d7a566b1c",
    "fra-por": "2fd3fb111a091780259e99268fb51c3f0cd1f501c2c20a6cba0ccd30372eb7ab",
    "fra-rus": "44b1553f0fb5c10e7fec84456db95a43ab018fa28e0b99f98c387cd7cff57ed6",
    "fra-spa": "f9bccab15974febfee7a0993a7794e42f585b6dfd94a1ef16c597e5743b5f2f4",
    "fra-swe": "f0b81b0f7de6f9ebac9e2808daad8a057efa86f408c2733b2f86d10f9d327bf1",
    "fra-tur": "589bdf5767b724f92a277b60f2f0bc675e351481dad1ead05d7165854daaf565",
    "ita-spa": "fc2b1ec9549d301f56bd6f73b488ee58a4f145be164471e12a7704fbe7997e91",
    "nld-spa": "90ea40a13a0e035b93566fb210e6818defd7efe762991ad52d2abfa98f095eb5",
    "pol-ell": "09a317a7adcd2c7d80c39519090b53dee7c812aec0d01a298da9e43d4686c788",
    "pol-eng": "bb89dccd16967ebe5bdd9ca930cdfc17a6f1527ebae207b99183cbfa8692eeaa",
    "pol-ita": "ae72bdc3a5622fd3fc6377ae66329e2ae3d731d25b2f55f03a5020b183aa8677",
    "pol-nld": "4f4448b2d637d4919b571fd4a6630781f3942f44cfc712fcf53763f825308eee",
    "pol-por": "3a27f399541574e96e4e0ac4ac8749ed48b2cbc328c057d1875e7550cd760fd6",
    "pol-rus": "59d869ddbb1ecced7ba6e50a014633ec1f390eee26aab88caeecfa5f78df8a24",
    "pol-spa": "434a1971d599f21d2c075dfcd3d24692a42f08682e83ce61fdddb48efb8a4fb7",
    "pol-tur": "e20d70f769a65029e1931b9153d2dcaf85338a9b78c900ea4b6c51aed563b1f4",
    "por-fra": "d9c494c521b56f4be7c6c2156397badf21ee9f119fabb80473bd86557c61c809",
    "por-spa": "a4a5f6bf8b3cb7e1de0bf7c845b9d2eb67976b1667ba94844908edce6a7d1a70",
    "swe-nld": "d8389afa08cb8c897f2c12006a8dc4e3ea25b9d99c0d3149866719f4672a6fc3",
    "swe-nor": "5f706a7b777f2afd09f479b3b1230bbef81b4b6afca09d0e2386d1ca545d90c8",
    "swe-tur": "f3c57e050604072b548c886a3ad2b19a6c0960c610642dcbdf36653afbad9836",
}
PACKAGES = {
    pair: Package("debian", f"dict-freedict-{pair}", VERSION, sha) for pair, sha in _CHECKSUMS.items()
}
